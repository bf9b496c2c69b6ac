package dev.ercs.server.api;

import dev.ercs.Classifier;
import dev.ercs.internal.files.OccurrenceFile;
import dev.ercs.internal.files.ReadSettings;
import dev.ercs.internal.files.ReadingOption;
import dev.ercs.internal.files.Wording;
import dev.ercs.internal.scheme.SchemeDescription;
import dev.ercs.occurrence.InputException;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.scoring.Scoring;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;

/** What a request says about the file in its body, and about the form of the answer. */
final class FileRequest {
    private static final String NOTICE = "ERCS-Notice";
    static final Wording PARAMETERS = option -> "the parameter " + option.parameter();
    private static final int MOST_NOTICES = 8;
    private static final int LONGEST_NOTICE = 500;

    private final String scheme;
    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final Classifier classifier;

    FileRequest(
            Scoring scoring,
            String scheme,
            HttpServletRequest request,
            HttpServletResponse response,
            String... ownParameters) {
        this.scheme = scheme;
        this.request = request;
        this.response = response;
        this.classifier = Queries.classifier(
                scoring,
                request,
                Stream.of(
                                Stream.of("format", "lang"),
                                Arrays.stream(ReadingOption.values()).map(ReadingOption::parameter),
                                Arrays.stream(ownParameters))
                        .flatMap(Function.identity())
                        .toArray(String[]::new));
        Queries.scheme(classifier.forReading(), scheme);
        response.addHeader(HttpHeaders.VARY, HttpHeaders.ACCEPT + ", " + HttpHeaders.ACCEPT_LANGUAGE);
    }

    /** Returns the format that the query names, or else the one that {@code Accept} likes best, the first winning a tie. */
    <F extends Enum<F>> F format(List<F> formats, Function<F, String> mediaType) {
        String named = request.getParameter("format");
        Stream<F> chosen = named != null
                ? formats.stream().filter(format -> format.name().equalsIgnoreCase(named))
                : accepted()
                        .flatMap(wanted -> formats.stream()
                                .filter(format -> wanted.includes(MediaType.parseMediaType(mediaType.apply(format)))));
        return chosen.findFirst()
                .orElseThrow(() -> new Refusal(
                        HttpStatus.NOT_ACCEPTABLE,
                        "NOT_ACCEPTABLE",
                        "The answer cannot be given in that form. Ask, with format or Accept, for one of: "
                                + formats.stream()
                                        .map(format -> format.name().toLowerCase(Locale.ROOT) + " ("
                                                + mediaType.apply(format).replaceFirst(";.*", "") + ")")
                                        .collect(Collectors.joining(", "))
                                + "."));
    }

    private Stream<MediaType> accepted() {
        String header = String.join(",", Collections.list(request.getHeaders(HttpHeaders.ACCEPT)))
                .replaceAll("application/(x-)?jsonl(ines)?", "application/x-ndjson");
        try {
            return MediaType.parseMediaTypes(header.isBlank() ? MediaType.ALL_VALUE : header).stream()
                    .filter(type -> type.getQualityValue() > 0)
                    .sorted(Comparator.comparingDouble((MediaType type) -> -type.getQualityValue())
                            .thenComparing(MediaType::isWildcardSubtype));
        } catch (InvalidMediaTypeException e) {
            return Stream.empty();
        }
    }

    /** Returns the language of the labels, or null if none is asked for. */
    @Nullable
    String language() {
        return Queries.askedLanguage(request, classifier.forReading());
    }

    OccurrenceFile open() throws IOException {
        Queries.refuseForm(request, "file");
        return open(request.getInputStream());
    }

    OccurrenceFile open(InputStream content) throws IOException {
        ReadSettings settings = ReadSettings.of(
                        scheme,
                        PARAMETERS,
                        option -> List.of(Objects.requireNonNullElse(
                                request.getParameterValues(option.parameter()), new String[0])))
                .withNotices(this::notice);
        try {
            OccurrenceFile occurrences = OccurrenceFile.open(content, classifier, settings);
            SchemeDescription described = occurrences.scheme();
            if (occurrences.size() == 0
                    && occurrences.columns().stream()
                            .anyMatch(cell -> described.field(cell) == null
                                    && occurrences.fields().isTerm(cell))) {
                occurrences.close();
                throw new InputException(
                        "The whole file is on one line. With curl, use --data-binary @FILE, since -d drops line breaks.");
            }
            return occurrences;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    // A notice may quote the file, and a header holds only one line of ASCII.
    private void notice(String text) {
        if (response.getHeaders(NOTICE).size() < MOST_NOTICES) {
            String line = text.replaceAll("[^ -~]", "?");
            response.addHeader(NOTICE, line.substring(0, Math.min(line.length(), LONGEST_NOTICE)));
        }
    }
}
