package dev.ercs.internal.tables.bundle;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Decodes DRL and the manifest the same, whichever editor saved them. */
public final class TextFiles {
    private TextFiles() {}

    /** Returns the text with plain line ends and no byte-order mark, or null after reporting why not. */
    public static @Nullable String decode(byte[] content, String name, Faults faults) {
        boolean utf16 = content.length > 1
                && ((content[0] == -1 && content[1] == -2) || (content[0] == -2 && content[1] == -1));
        Charset charset = utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        try {
            String text = charset.newDecoder().decode(ByteBuffer.wrap(content)).toString();
            if (text.indexOf(0) >= 0) {
                throw new CharacterCodingException();
            }
            return text.replace("\ufeff", "")
                            .replace("\r\n", "\n")
                            .replace('\r', '\n')
                            .stripTrailing() + "\n";
        } catch (CharacterCodingException e) {
            faults.add(Place.of(name)
                    .error("NOT_UTF_8", null, "it is not UTF-8 text. Save it again with the encoding UTF-8."));
            return null;
        }
    }
}
