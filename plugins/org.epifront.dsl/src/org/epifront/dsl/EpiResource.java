package org.epifront.dsl;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Path;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.linking.lazy.LazyLinkingResource;
import org.eclipse.xtext.util.LazyStringInputStream;
import org.epifront.model.Limits;
import org.epifront.model.io.Encoding;
import org.epifront.model.source.SourceText;

/** A model as an EMF resource, which is decoded and checked as {@code epifront check} does it. */
final class EpiResource extends LazyLinkingResource {
  /** Those that were loaded, which may explain why the text makes no sense. */
  private byte[] bytes = {};

  @Override
  protected Reader createReader(InputStream in) throws IOException {
    if (in instanceof LazyStringInputStream) {
      return super.createReader(in);
    }
    bytes = in.readNBytes(Limits.MODEL_BYTES + 1);
    return new StringReader(Encoding.decode(bytes));
  }

  /** The model of the current text. Its data files are read anew, from beside the URI. */
  ParseResult read() {
    URI place = getURIConverter().normalize(getURI());
    Path file = place.isFile() ? Path.of(place.toFileString()) : null;
    String text = ResourceReader.LinkedTree.of(this).text;
    return text.equals(Encoding.decode(bytes))
        ? ModelReader.read(file, bytes)
        : ModelReader.read(new SourceText(file, text));
  }
}
