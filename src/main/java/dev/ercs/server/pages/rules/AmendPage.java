package dev.ercs.server.pages.rules;

import dev.ercs.Level;
import dev.ercs.RuleProblem;
import dev.ercs.RuleSetException;
import dev.ercs.RuleSetId;
import dev.ercs.internal.rulesets.load.SchemeKinds;
import dev.ercs.internal.rulesets.merge.VersionStamp;
import dev.ercs.internal.tables.bundle.Limits;
import dev.ercs.internal.tables.bundle.Manifest;
import dev.ercs.occurrence.OutputFormat;
import dev.ercs.server.common.Actor;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.common.Role;
import dev.ercs.server.common.Texts;
import dev.ercs.server.common.WithStore;
import dev.ercs.server.drafts.Amendments;
import dev.ercs.server.drafts.Draft;
import dev.ercs.server.drafts.Reassembly;
import dev.ercs.server.drafts.SentWorkbook;
import dev.ercs.server.drafts.Uploads;
import dev.ercs.server.pages.frame.Fields;
import dev.ercs.server.pages.frame.Responses;
import dev.ercs.server.pages.frame.RuleChoice;
import dev.ercs.server.pages.frame.SentFile;
import dev.ercs.server.reviews.RuleSets;
import dev.ercs.server.scoring.RuleSupply;
import dev.ercs.server.versions.VersionView;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

/** Makes a draft from edited workbooks. The rest of the bundle comes from the version that it is based on. */
@Controller
@WithStore
@RequestMapping("/amend")
class AmendPage {
    private static final int MOST_WORKBOOKS = 20;

    /** A copy of a workbook with its faults marked, in Base64. */
    record Marked(String name, String content) {}

    private final RuleSets ruleSets;
    private final Amendments amendments;
    private final Uploads uploads;
    private final RuleSupply supply;

    AmendPage(RuleSets ruleSets, Amendments amendments, Uploads uploads, RuleSupply supply) {
        this.ruleSets = ruleSets;
        this.amendments = amendments;
        this.uploads = uploads;
        this.supply = supply;
    }

    @GetMapping
    ModelAndView page(@AuthenticationPrincipal Actor actor, @RequestParam(defaultValue = "") String base) {
        actor.require(Role.MAINTAINER, "amend a rule set");
        LocalDate today = supply.deployment().today();
        VersionView view = base(actor, base);
        return new ModelAndView("amend")
                .addObject("base", view)
                .addObject("damaged", base.isEmpty() && !view.inForce())
                .addObject("schemes", amendments.schemes(actor, view.id()))
                .addObject("entries", Standing.entries(ruleSets.list(actor), today))
                .addObject("form", new Fields(Map.of("appliesFrom", today.toString(), "legalBasis", view.legalBasis())))
                .addObject("mostBytes", Limits.BUNDLE_BYTES)
                .addObject("manyFiles", true);
    }

    @GetMapping("/workbook")
    void workbook(
            @AuthenticationPrincipal Actor actor, @RequestParam Map<String, String> query, HttpServletResponse response)
            throws IOException {
        Fields fields = new Fields(query);
        VersionView base = base(actor, fields.text("base"));
        String scheme = Objects.requireNonNullElse(fields.optional("scheme"), SchemeKinds.REQUIRED);
        byte[] workbook = amendments.workbook(actor, base.id(), scheme);
        Responses.download(
                        response,
                        scheme + "-" + base.name() + "-" + base.version() + ".xlsx",
                        OutputFormat.XLSX.mediaType())
                .write(workbook);
    }

    @PostMapping
    ModelAndView upload(@AuthenticationPrincipal Actor actor, HttpServletRequest request) throws IOException {
        actor.require(Role.MAINTAINER, "amend a rule set");
        SentFile file = SentFile.of(request, Limits.BUNDLE_BYTES);
        return uploads.inTurn(actor, file.content(), sent -> amend(actor, file.fields(), workbooks(file, sent)));
    }

    private ModelAndView amend(Actor actor, Fields fields, List<SentWorkbook> sent) throws IOException {
        DraftForm form = new DraftForm(fields);
        Manifest manifest = form.manifest(fields.text("name"));
        Reassembly assembly = amendments.assemble(
                actor,
                base(actor, fields.text("base")).id(),
                manifest,
                sent,
                fields.optional("asTheyAre") != null,
                form::choice);
        ModelAndView page = new ModelAndView().addObject("assembly", assembly);
        try {
            Draft draft = assembly.draft();
            if (draft == null) {
                page.setViewName("amend-result :: conflicts");
                page.setStatus(HttpStatus.CONFLICT);
                return page;
            }
            Uploads.Upload upload = uploads.upload(actor, draft, manifest, form.note());
            page.setViewName("amend-result :: stored");
            return page.addObject(
                            "view",
                            ruleSets.details(
                                    actor, upload.id().name(), upload.id().version()))
                    .addObject("created", upload.created());
        } catch (RuleSetException faulty) {
            return faults(page, assembly, faulty.problems());
        } catch (Refusal refusal) {
            if (refusal.problems().isEmpty()) {
                throw refusal;
            }
            return faults(page, assembly, refusal.problems());
        }
    }

    /** Several files come one after another, each with its name and size among the fields. */
    private static List<SentWorkbook> workbooks(SentFile file, byte[] body) throws IOException {
        Fields fields = file.fields();
        if (fields.optional("fileName" + MOST_WORKBOOKS) != null) {
            throw Refusal.badRequest("Send at most " + MOST_WORKBOOKS + " workbooks at once.");
        }
        List<SentWorkbook> workbooks = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < MOST_WORKBOOKS && fields.text("fileBytes" + i).matches("\\d{1,9}"); i++) {
            int end = Math.min(body.length, start + Integer.parseInt(fields.text("fileBytes" + i)));
            workbooks.add(workbook(Texts.oneLine(fields.text("fileName" + i)), Arrays.copyOfRange(body, start, end)));
            start = end;
        }
        return workbooks.isEmpty() ? List.of(workbook(file.name(), body)) : workbooks;
    }

    private static SentWorkbook workbook(String name, byte[] content) throws IOException {
        return SentWorkbook.read(name, WorkbookMarks.remove(content, name));
    }

    /** The marked copies travel in the answer, so that a workbook that was refused is never kept. */
    private static ModelAndView faults(ModelAndView page, Reassembly assembly, List<RuleProblem> faults)
            throws IOException {
        List<Marked> marked = new ArrayList<>();
        for (Map.Entry<String, SentWorkbook> placed : assembly.workbooks().entrySet()) {
            SentWorkbook workbook = placed.getValue();
            List<RuleProblem> own = faults.stream()
                    .filter(fault -> fault.file().equals(placed.getKey()))
                    .toList();
            if (!own.isEmpty()) {
                byte[] copy = WorkbookMarks.add(workbook.content(), workbook.name(), own);
                RuleSetId stamp = workbook.stamp();
                marked.add(new Marked(
                        workbook.name(),
                        Base64.getEncoder()
                                .encodeToString(
                                        stamp == null ? copy : VersionStamp.put(copy, workbook.name(), stamp))));
            }
        }
        page.setViewName("amend-result :: faults");
        page.setStatus(HttpStatus.UNPROCESSABLE_CONTENT);
        return page.addObject("faults", faults)
                .addObject(
                        "names",
                        assembly.workbooks().values().stream()
                                .map(SentWorkbook::name)
                                .toList())
                .addObject(
                        "errors",
                        faults.stream()
                                .filter(fault -> fault.level() == Level.ERROR)
                                .count())
                .addObject("marked", marked);
    }

    private VersionView base(Actor actor, String reference) {
        supply.catchUp();
        RuleChoice choice = RuleChoice.of(reference, supply.deployment().timeline());
        String version = choice.version() != null
                ? choice.version()
                : amendments.usualStart(actor, choice.name()).version();
        return ruleSets.details(actor, choice.name(), version);
    }
}
