package org.epifront.model.io;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.epifront.model.internal.encoding.CodePageGuess;

/**
 * The encoding of a user's text file: what its byte-order mark says, else UTF-16 if half its bytes
 * are zero, else UTF-8 if it is valid as such, else the code page in which its words make sense.
 * That is Windows-1252 unless another is clearly better.
 */
public record Encoding(Charset charset, boolean marked) {
  private static final String MARK = "\uFEFF";
  private static final List<Charset> MARKABLE =
      List.of(
          StandardCharsets.UTF_8,
          Charset.forName("UTF-32LE"),
          Charset.forName("UTF-32BE"),
          StandardCharsets.UTF_16LE,
          StandardCharsets.UTF_16BE);

  /** Enough bytes to show the zeros of UTF-16. */
  private static final int SAMPLE = 4096;

  public static Encoding detect(byte[] bytes) {
    for (Charset charset : MARKABLE) {
      byte[] mark = MARK.getBytes(charset);
      if (bytes.length >= mark.length
          && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length)) {
        return new Encoding(charset, true);
      }
    }
    int sample = Math.min(bytes.length, SAMPLE);
    int[] zeros = new int[2];
    for (int i = 0; i < sample; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.max(zeros[0], zeros[1]) > sample / 4) {
      return new Encoding(
          zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE, false);
    }
    return new Encoding(
        isUtf8(bytes) ? StandardCharsets.UTF_8 : CodePageGuess.of(bytes).charsetFor(bytes), false);
  }

  /** Whether it can hold any text. Any other was a guess. */
  public boolean isUnicode() {
    return MARKABLE.contains(charset);
  }

  /** The text of these bytes in their own encoding, without the mark. */
  public static String decode(byte[] bytes) {
    Encoding encoding = detect(bytes);
    // Some decoders drop the mark and some keep it, so none is shown it.
    int skipped = encoding.marked ? MARK.getBytes(encoding.charset).length : 0;
    return new String(bytes, skipped, bytes.length - skipped, encoding.charset);
  }

  public byte[] encode(String text) {
    return (marked ? MARK + text : text).getBytes(charset);
  }

  private static boolean isUtf8(byte[] bytes) {
    try {
      StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
