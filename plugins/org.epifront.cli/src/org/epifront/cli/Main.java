package org.epifront.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The {@code epifront} command. */
public final class Main {
  /** Long enough to remove unfinished files, and too short to seem stuck. */
  private static final int WIND_DOWN_SECONDS = 2;

  private Main() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    var terminal =
        new Terminal(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Boolean.getBoolean("epifront.interactive"));
    var ended = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> windDown(terminal, ended)));
    int status;
    try {
      status = CommandDispatcher.execute(args, terminal);
    } finally {
      ended.countDown();
    }
    System.exit(status);
  }

  /** Runs a command in this process, and returns its exit status. All text is UTF-8. */
  public static int run(String[] args, InputStream in, OutputStream out, OutputStream err) {
    return CommandDispatcher.execute(args, new Terminal(in, out, err, false));
  }

  /** After Ctrl-C, gives the work a moment to stop and to remove its unfinished files. */
  private static void windDown(Terminal terminal, CountDownLatch ended) {
    terminal.progress().cancel();
    try {
      if (!ended.await(WIND_DOWN_SECONDS, TimeUnit.SECONDS)) {
        terminal.remark("epifront: stopped.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
