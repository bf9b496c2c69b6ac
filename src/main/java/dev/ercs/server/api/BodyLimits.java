package dev.ercs.server.api;

import dev.ercs.internal.tables.bundle.Limits;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.common.Settings;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.filter.OncePerRequestFilter;

/** Holds each body of the API to its limit as it streams, and keeps it from being read as a form. */
final class BodyLimits extends OncePerRequestFilter {
    private final Settings settings;

    BodyLimits(Settings settings) {
        this.settings = settings;
    }

    private record Limit(long bytes, String cure) {
        Refusal exceeded() {
            return new Refusal(
                    HttpStatus.CONTENT_TOO_LARGE,
                    "TOO_LARGE",
                    "The body may have at most " + bytes + " bytes. " + cure);
        }
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Route route = Route.of(request);
        if (route == Route.PAGE) {
            chain.doFilter(request, response);
            return;
        }
        Limit limit =
                switch (route) {
                    case SCORING_FILE ->
                        new Limit(
                                settings.maxFileSize().toBytes(),
                                "Split the file, or raise ercs.server.max-file-size.");
                    case RULE_SETS ->
                        new Limit(Limits.BUNDLE_BYTES, "Take out large pictures and what is not part of the rule set.");
                    default ->
                        new Limit(
                                settings.maxJsonSize().toBytes(),
                                "Send files to a batch route, or raise ercs.server.max-json-size.");
                };
        if (request.getContentLengthLong() > limit.bytes()) {
            Problems.send(request, response, limit.exceeded());
            return;
        }
        try {
            // Once the stream is taken, Tomcat reads parameters from the query alone.
            chain.doFilter(new RawRequest(request, new LimitedStream(request.getInputStream(), limit)), response);
        } catch (ServletException | RuntimeException e) {
            if (route.scores() && response.isCommitted()) {
                // Tomcat logs what reaches it, and the original's message may quote an occurrence.
                throw new IOException("A response was cut short.");
            }
            throw e;
        }
    }

    private static final class RawRequest extends HttpServletRequestWrapper {
        private final ServletInputStream body;

        RawRequest(HttpServletRequest request, ServletInputStream body) {
            super(request);
            this.body = body;
        }

        @Override
        public ServletInputStream getInputStream() {
            return body;
        }

        // curl calls every body a form, and Spring would rebuild such a body from the parameters.
        @Override
        public @Nullable String getContentType() {
            String type = super.getContentType();
            return type != null && type.contains(MediaType.APPLICATION_FORM_URLENCODED_VALUE)
                    ? MediaType.APPLICATION_OCTET_STREAM_VALUE
                    : type;
        }
    }

    private static final class LimitedStream extends ServletInputStream {
        private final ServletInputStream in;
        private final Limit limit;
        private long count;

        LimitedStream(ServletInputStream in, Limit limit) {
            this.in = in;
            this.limit = limit;
        }

        @Override
        public int read() throws IOException {
            int next = in.read();
            add(next < 0 ? 0 : 1);
            return next;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = in.read(buffer, offset, length);
            add(Math.max(read, 0));
            return read;
        }

        private void add(int bytes) {
            count += bytes;
            if (count > limit.bytes()) {
                throw limit.exceeded();
            }
        }

        @Override
        public boolean isFinished() {
            return in.isFinished();
        }

        @Override
        public boolean isReady() {
            return in.isReady();
        }

        @Override
        public void setReadListener(ReadListener listener) {
            in.setReadListener(listener);
        }
    }
}
