package org.epifront.extensions;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A source of declarations. */
interface Registry {
  /** Makes a plug-in's declarations known. */
  void install(Path jar) throws IOException;

  List<Declaration> declarations(String point) throws IOException;
}
