package org.epifront.workflow.internal.store;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epifront.model.internal.plain.PlainValues;
import org.jspecify.annotations.Nullable;

/** A tree of plain values as bytes: each value is a letter for its type, then its content. */
final class TreeCodec {
  /** Far deeper than any facts, and far from the end of the stack. */
  private static final int MOST_DEPTH = 100;

  private TreeCodec() {}

  /** Text is written in UTF-16, which alone holds every Java string. */
  static void write(@Nullable Object value, DataOutputStream out, int depth) throws IOException {
    if (depth > MOST_DEPTH) {
      throw new IOException("The facts are nested more than " + MOST_DEPTH + " deep.");
    } else if (value == null) {
      out.write('N');
    } else if (value instanceof Boolean flag) {
      out.write(flag ? 'T' : 'F');
    } else if (value instanceof Integer number) {
      out.write('I');
      out.writeInt(number);
    } else if (value instanceof Long number) {
      out.write('J');
      out.writeLong(number);
    } else if (value instanceof Double number) {
      out.write('D');
      out.writeLong(Double.doubleToRawLongBits(number));
    } else if (value instanceof String text) {
      out.write('S');
      out.writeInt(text.length());
      out.writeChars(text);
    } else if (value instanceof List<?> items) {
      out.write('L');
      out.writeInt(items.size());
      for (Object item : items) {
        write(item, out, depth + 1);
      }
    } else if (value instanceof Map<?, ?> members) {
      out.write('M');
      out.writeInt(members.size());
      for (Map.Entry<?, ?> member : members.entrySet()) {
        write(member.getKey(), out, depth);
        write(member.getValue(), out, depth + 1);
      }
    } else {
      throw new IllegalArgumentException("A " + value.getClass().getName() + " is no plain value");
    }
  }

  /** Throws a runtime exception if the bytes are no tree. No count is trusted to size anything. */
  static @Nullable Object read(ByteBuffer in, int depth) {
    if (depth > MOST_DEPTH) {
      throw new IllegalArgumentException("Nested too deeply");
    }
    return switch (in.get()) {
      case 'N' -> null;
      case 'T' -> true;
      case 'F' -> false;
      case 'I' -> in.getInt();
      case 'J' -> in.getLong();
      case 'D' -> in.getDouble();
      case 'S' -> text(in);
      case 'L' -> items(in, depth);
      case 'M' -> members(in, depth);
      default -> throw new IllegalArgumentException("Unknown type of value");
    };
  }

  private static String text(ByteBuffer in) {
    int length = in.getInt();
    String text = in.asCharBuffer().limit(length).toString();
    in.position(in.position() + Character.BYTES * length);
    return text;
  }

  private static List<@Nullable Object> items(ByteBuffer in, int depth) {
    List<@Nullable Object> items = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      items.add(read(in, depth + 1));
    }
    return items;
  }

  private static Map<String, @Nullable Object> members(ByteBuffer in, int depth) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      members.put(PlainValues.as(read(in, depth + 1), String.class), read(in, depth + 1));
    }
    return members;
  }
}
