package dev.ercs.internal.files.e5x;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;

/** One file of a ZIP archive, as the archive's directory describes it. */
final class ZipMember {
    static final int LOCAL_SIGNATURE = 0x04034b50;
    static final int SIGNATURE = 0x02014b50;
    static final int ZIP64_FIELD = 1;
    static final long ZIP64_MARK = 0xffffffffL;
    static final int STORED = 0;
    static final int DEFLATED = 8;

    static final int VERSION_AT = 6;
    static final int FLAGS_AT = 8;
    static final int METHOD_AT = 10;
    static final int CHECKSUM_AT = 16;
    static final int PACKED_SIZE_AT = 20;
    static final int SIZE_AT = 24;
    static final int NAME_LENGTH_AT = 28;
    static final int EXTRA_LENGTH_AT = 30;
    static final int COMMENT_LENGTH_AT = 32;
    static final int OFFSET_AT = 42;
    static final int HEADER_LENGTH = 46;

    final byte[] rawHeader;
    final ByteBuffer header;
    final byte[] rawName;
    /** The extra fields, without that of ZIP64. */
    final byte[] extra;

    final byte[] comment;
    final String name;
    final long size;
    final long packedSize;
    final long offset;

    ZipMember(byte[] rawHeader, byte[] rawName, ByteBuffer fields, byte[] comment) throws DamagedPart {
        this.rawHeader = rawHeader;
        this.header = numbers(rawHeader);
        this.rawName = rawName;
        this.comment = comment;
        this.name = decode(rawName).replace('\\', '/');
        ByteBuffer others = ByteBuffer.allocate(fields.limit());
        ByteBuffer wide = ByteBuffer.allocate(0);
        for (int at = 0; at + 4 <= fields.limit(); ) {
            int length = Math.min(4 + fields.getChar(at + 2), fields.limit() - at);
            if (fields.getChar(at) == ZIP64_FIELD) {
                wide = fields.slice(at + 4, length - 4).order(fields.order());
            } else {
                others.put(fields.slice(at, length));
            }
            at += length;
        }
        this.extra = new byte[others.flip().limit()];
        others.get(extra);
        this.size = widened(header, SIZE_AT, wide);
        this.packedSize = widened(header, PACKED_SIZE_AT, wide);
        this.offset = widened(header, OFFSET_AT, wide);
    }

    static ByteBuffer numbers(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static long widened(ByteBuffer header, int at, ByteBuffer wide) throws DamagedPart {
        long value = Integer.toUnsignedLong(header.getInt(at));
        if (value == ZIP64_MARK && wide.remaining() >= Long.BYTES) {
            value = wide.getLong();
        }
        if (value < 0) {
            throw DamagedPart.corrupt();
        }
        return value;
    }

    // Many programs write UTF-8 without saying so, and the others a code page that cannot be told.
    private static String decode(byte[] name) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(name))
                    .toString();
        } catch (CharacterCodingException e) {
            return new String(name, StandardCharsets.ISO_8859_1);
        }
    }

    int method() {
        return header.getChar(METHOD_AT);
    }

    boolean isEncrypted() {
        return (header.getChar(FLAGS_AT) & 1) != 0;
    }
}
