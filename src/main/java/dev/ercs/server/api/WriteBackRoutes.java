package dev.ercs.server.api;

import dev.ercs.internal.files.FileContent;
import dev.ercs.internal.files.OccurrenceFile;
import dev.ercs.internal.files.Spool;
import dev.ercs.internal.files.e5x.WriteBack;
import dev.ercs.internal.files.e5x.WriteBackSummary;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.scoring.Scoring;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.headers.Header;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

/** The route that writes the scores of one file into an ECCAIRS E5X file. */
@RestController
@Tag(name = ScoringRoutes.TAG)
class WriteBackRoutes {
    static final String INTO = "into";

    private static final int BYTES_IN_MEMORY = 1 << 20;

    private enum Answer {
        E5X(MediaType.APPLICATION_OCTET_STREAM_VALUE),
        JSON(MediaType.APPLICATION_JSON_VALUE);

        final String mediaType;

        Answer(String mediaType) {
            this.mediaType = mediaType;
        }
    }

    private final Scoring scoring;

    WriteBackRoutes(Scoring scoring) {
        this.scoring = scoring;
    }

    @PostMapping("/api/v1/{scheme}/classify/into")
    @Operation(summary = "Write the scores of a file into an ECCAIRS E5X file")
    @ApiResponse(
            responseCode = "200",
            description = "The copy, or what was written and what not",
            headers = {
                @Header(name = "ERCS-Written", schema = @Schema(type = "integer")),
                @Header(name = "ERCS-Not-Written", schema = @Schema(type = "integer"))
            },
            content = {
                @Content(mediaType = "application/octet-stream", schema = @Schema(type = "string", format = "binary")),
                @Content(mediaType = "application/json", schema = @Schema(implementation = WriteBackSummary.class))
            })
    void into(@PathVariable String scheme, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        String asReporter = WriteBack.AS_REPORTER.parameter();
        FileRequest file = new FileRequest(scoring, scheme, request, response, asReporter);
        Answer answer = file.format(List.of(Answer.values()), form -> form.mediaType);
        try (FormParts parts = new FormParts(request, INTO)) {
            InputStream e5x = parts.part(INTO);
            if (e5x == null) {
                throw Refusal.badRequest(
                        "Send a form with two files. With curl, use -F file=@SCORES -F " + INTO + "=@E5X.");
            }
            // The copy is set aside, since the headers that tell of it go first.
            try (OccurrenceFile occurrences = file.open(parts.file());
                    WriteBack target = FileContent.open(e5x, occurrences.settings(), WriteBack::new);
                    Spool copy = Spool.empty(BYTES_IN_MEMORY)) {
                WriteBackSummary summary = target.write(
                        occurrences,
                        Queries.flag(request, asReporter),
                        answer == Answer.JSON ? OutputStream.nullOutputStream() : copy.output());
                response.setContentType(answer.mediaType);
                if (answer == Answer.JSON) {
                    response.getOutputStream().write(JsonMapper.shared().writeValueAsBytes(summary));
                    return;
                }
                response.setHeader("ERCS-Written", Long.toString(summary.written()));
                response.setHeader("ERCS-Not-Written", Long.toString(summary.notWritten()));
                summary.notices().forEach(occurrences.settings()::notice);
                summary.unwritten().forEach(left -> occurrences.settings().notice(left.sentence()));
                copy.input(0).transferTo(response.getOutputStream());
            }
        }
    }
}
