package org.epifront.extensions;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A source of declarations. */
interface Registry {
  /** A jar that is no plug-in, with the reason in plain words. */
  final class Unfit extends IOException {
    private static final long serialVersionUID = 1L;

    final String reason;

    Unfit(String reason, @Nullable Throwable cause) {
      super(reason, cause);
      this.reason = reason;
    }
  }

  /** Makes a plug-in's declarations known. */
  void install(Path jar) throws IOException;

  List<Declaration> declarations(String point) throws IOException;
}
