package org.epifront.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.epifront.cli.Main;

/** What a finished command gave. */
public record Execution(int status, String out, String err) {
  /** Runs the command line in this process. */
  public static Execution epifront(Object... args) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    int status =
        Main.run(words(args).toArray(String[]::new), InputStream.nullInputStream(), out, err);
    return new Execution(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** Prepares another program, to be started in a folder. */
  public static ProcessBuilder program(Path folder, Object... command) {
    return new ProcessBuilder(words(command)).directory(folder.toFile());
  }

  /** Runs another program to its end. */
  public static Execution of(ProcessBuilder program) throws IOException, InterruptedException {
    Path out = Files.createTempFile("epifront", ".out");
    Path err = Files.createTempFile("epifront", ".err");
    Process process = program.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      process.getOutputStream().close();
      assertTrue(process.waitFor(10, TimeUnit.MINUTES), () -> program.command() + " never ended");
      return new Execution(process.exitValue(), text(out), text(err));
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** Asserts the exit status. */
  public Execution expect(int expected) {
    assertEquals(expected, status, () -> out + err);
    return this;
  }

  /** Asserts that the results hold each text. */
  public Execution prints(String... texts) {
    for (String text : texts) {
      assertTrue(out.contains(text), () -> "\"" + text + "\" is not in:\n" + out + err);
    }
    return this;
  }

  /** Asserts that standard error holds each text, and no stack trace. */
  public Execution remarks(String... texts) {
    for (String text : texts) {
      assertTrue(err.contains(text), () -> "\"" + text + "\" is not in:\n" + err);
    }
    assertFalse(err.contains("\tat "), err);
    return this;
  }

  public JsonObject json() {
    return JsonParser.parseString(out).getAsJsonObject();
  }

  /** The number at a path of keys in the JSON. */
  public double number(String... keys) {
    JsonElement element = json();
    for (String key : keys) {
      element = element.getAsJsonObject().get(key);
      assertNotNull(element, () -> key + " is not in:\n" + out);
    }
    return element.getAsDouble();
  }

  private static List<String> words(Object... args) {
    return Arrays.stream(args).map(String::valueOf).toList();
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }
}
