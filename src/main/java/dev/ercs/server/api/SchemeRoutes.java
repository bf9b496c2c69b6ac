package dev.ercs.server.api;

import dev.ercs.ErcScheme;
import dev.ercs.ErcsScheme;
import dev.ercs.Questionnaire;
import dev.ercs.RuleSet;
import dev.ercs.RuleSetId;
import dev.ercs.Scheme;
import dev.ercs.internal.scheme.SchemeDescription;
import dev.ercs.server.scoring.Scoring;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
@Tag(name = ScoringRoutes.TAG)
class SchemeRoutes {
    record SchemeList(RuleSetId ruleSet, List<ListedScheme> schemes) {}

    record ListedScheme(String id, String name, List<String> languages) {}

    private final Scoring scoring;

    SchemeRoutes(Scoring scoring) {
        this.scoring = scoring;
    }

    @GetMapping("/schemes")
    @Operation(summary = "The schemes of a version")
    SchemeList schemes(HttpServletRequest request) {
        RuleSet rules = Queries.classifier(scoring, request).current();
        return new SchemeList(
                rules.id(),
                SchemeDescription.all(rules).stream()
                        .map(scheme -> new ListedScheme(
                                scheme.id(), scheme.name(), scheme.terms().languages()))
                        .toList());
    }

    @GetMapping("/ercs/scheme")
    @Operation(summary = "Codes, labels, weights and matrix of ERCS")
    ResponseEntity<ErcsScheme> ercsScheme(HttpServletRequest request) {
        return view(Scheme.ERCS.id(), ErcsScheme.class, request);
    }

    @GetMapping("/erc/scheme")
    @Operation(summary = "Codes, labels and matrix of ARMS ERC")
    ResponseEntity<ErcScheme> ercScheme(HttpServletRequest request) {
        return view(Scheme.ERC.id(), ErcScheme.class, request);
    }

    @GetMapping("/{id}/scheme")
    @Operation(summary = "Questions, answers and colours of any other scheme")
    ResponseEntity<Questionnaire> questionnaire(@PathVariable String id, HttpServletRequest request) {
        return view(id, Questionnaire.class, request);
    }

    private <T> ResponseEntity<T> view(String id, Class<T> type, HttpServletRequest request) {
        SchemeDescription scheme =
                Queries.scheme(Queries.classifier(scoring, request, "lang").current(), id);
        String language = Queries.language(request, scheme.terms());
        return ResponseEntity.ok()
                .header(HttpHeaders.CONTENT_LANGUAGE, language)
                .varyBy(HttpHeaders.ACCEPT_LANGUAGE)
                .body(type.cast(scheme.view(language)));
    }
}
