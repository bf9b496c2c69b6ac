package dev.ercs.internal.files;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * Bytes that can be read more than once: in memory while they are few, and then in a temporary file that only its owner
 * can read and that is gone once closed. Not thread-safe.
 */
public final class Spool implements Closeable {
    private static final int BUFFER = 1 << 16;

    private final int memoryLimit;
    private SeekableByteChannel channel;

    private Spool(SeekableByteChannel channel, int memoryLimit) {
        this.channel = channel;
        this.memoryLimit = memoryLimit;
    }

    /** Returns an empty spool that moves to disk when it outgrows a number of bytes. */
    public static Spool empty(int memoryLimit) {
        return new Spool(new SeekableInMemoryByteChannel(0), memoryLimit);
    }

    /** Returns a spool that reads an existing file in place. */
    public static Spool of(Path file) throws IOException {
        return new Spool(FileChannel.open(file), 0);
    }

    /** Returns a stream that adds to the end. Flush it before reading. */
    public OutputStream output() {
        return new BufferedOutputStream(
                new OutputStream() {
                    @Override
                    public void write(int value) throws IOException {
                        write(new byte[] {(byte) value}, 0, 1);
                    }

                    @Override
                    public void write(byte[] bytes, int from, int length) throws IOException {
                        append(ByteBuffer.wrap(bytes, from, length));
                    }
                },
                BUFFER);
    }

    private void append(ByteBuffer bytes) throws IOException {
        if (channel instanceof SeekableInMemoryByteChannel memory && memory.size() + bytes.remaining() > memoryLimit) {
            channel = FileChannel.open(
                    Files.createTempFile("ercs-", ".tmp"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            append(ByteBuffer.wrap(memory.array(), 0, (int) memory.size()));
        }
        channel.position(channel.size());
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    /** Returns an unbuffered stream from a position on. Several may be open at once, and none needs closing. */
    public InputStream input(long start) {
        return new InputStream() {
            private long position = start;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] bytes, int from, int length) throws IOException {
                if (length == 0) {
                    return 0;
                }
                int count = channel.position(position).read(ByteBuffer.wrap(bytes, from, length));
                position += Math.max(count, 0);
                return count;
            }
        };
    }

    public SeekableByteChannel channel() {
        return channel;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
