package org.epifront.calibration;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Part {@code index} of {@code count} of a sweep, counted from 1. Parts are consecutive stretches
 * of the grid, so their rows in order are the rows of the whole.
 */
public record Shard(int index, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  private static final Pattern FORM = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  public Shard {
    if (index < 1 || index > count) {
      throw new IllegalArgumentException(
          "There is no shard " + index + "/" + count + ": in i/n, i counts from 1 to n.");
    }
  }

  /** Reads {@code i/n}; an {@link IllegalArgumentException} has a message for the user. */
  public static Shard parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException("Write a shard as i/n, such as 2/8, not '" + text + "'.");
    }
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  /** The first of so many points that belongs to this part. */
  public int start(int points) {
    return (int) ((long) points * (index - 1) / count);
  }

  /** The first point after this part. */
  public int end(int points) {
    return (int) ((long) points * index / count);
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
