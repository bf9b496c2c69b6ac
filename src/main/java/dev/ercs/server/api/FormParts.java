package dev.ercs.server.api;

import dev.ercs.internal.files.Spool;
import dev.ercs.server.common.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.apache.tomcat.util.http.fileupload.FileItemIterator;
import org.apache.tomcat.util.http.fileupload.FileItemStream;
import org.apache.tomcat.util.http.fileupload.FileUpload;
import org.apache.tomcat.util.http.fileupload.FileUploadException;
import org.apache.tomcat.util.http.fileupload.MultipartStream.MalformedStreamException;
import org.apache.tomcat.util.http.fileupload.servlet.ServletRequestContext;
import org.jspecify.annotations.Nullable;

/**
 * The files of a request: its body, or the parts of a multipart form. They are read through the body's own limit, which
 * the container's parser would bypass, and kept only until this is closed.
 */
final class FormParts implements AutoCloseable {
    static final String FILE = "file";

    private static final int BYTES_IN_MEMORY = 1 << 20;

    private final HttpServletRequest request;
    private final Map<String, Spool> parts = new HashMap<>();

    /** Takes the names of the parts that may come beside {@value #FILE}. */
    FormParts(HttpServletRequest request, String... others) throws IOException {
        this.request = request;
        if (String.valueOf(request.getContentType()).startsWith("multipart/")) {
            try {
                read(List.of(others));
            } catch (FileUploadException | MalformedStreamException e) {
                close();
                throw Refusal.badRequest("The form is cut short or malformed. With curl, use -F file=@FILE.");
            } catch (IOException | RuntimeException e) {
                close();
                throw e;
            }
        }
    }

    private void read(List<String> others) throws IOException {
        Refusal misnamed = Refusal.badRequest("The form must have one part \"" + FILE + "\", and may have one \""
                + String.join("\" and one \"", others) + "\". Options go in the query.");
        List<String> open = new ArrayList<>(others);
        open.add(FILE);
        FileItemIterator items = new FileUpload().getItemIterator(new ServletRequestContext(request));
        while (items.hasNext()) {
            FileItemStream item = items.next();
            if (!open.remove(item.getFieldName())) {
                throw misnamed;
            }
            Spool spool = Spool.empty(BYTES_IN_MEMORY);
            parts.put(item.getFieldName(), spool);
            OutputStream out = spool.output();
            item.openStream().transferTo(out);
            out.flush();
        }
        if (open.contains(FILE)) {
            throw misnamed;
        }
    }

    InputStream file() throws IOException {
        InputStream part = part(FILE);
        return part == null ? request.getInputStream() : part;
    }

    @Nullable
    InputStream part(String name) {
        Spool spool = parts.get(name);
        return spool == null ? null : spool.input(0);
    }

    @Override
    public void close() {
        parts.values().forEach(IOUtils::closeQuietly);
    }
}
