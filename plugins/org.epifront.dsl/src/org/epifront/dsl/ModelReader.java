package org.epifront.dsl;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.epifront.dsl.internal.lexer.Faults;
import org.epifront.dsl.internal.link.Linker;
import org.epifront.dsl.internal.link.SymbolTable;
import org.epifront.dsl.internal.syntax.SyntaxTree;
import org.epifront.dsl.internal.translate.Translation;
import org.epifront.model.Limits;
import org.epifront.model.ModelException;
import org.epifront.model.io.Encoding;
import org.epifront.model.io.FileProblems;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;

/** Reads {@code .epi} text. It may be called from any thread, and never throws for bad input. */
public final class ModelReader {
  private ModelReader() {}

  /** A file that cannot be read gives a result with one error and an empty text. */
  public static ParseResult read(Path file) {
    try {
      return read(load(file));
    } catch (ModelException e) {
      return new ParseResult(new SourceText(file, ""), e.diagnostic());
    }
  }

  /** Data files are looked for beside the source's file, or else in the working directory. */
  public static ParseResult read(SourceText source) {
    var faults = new Faults();
    try {
      var tree = new SyntaxTree(source, faults);
      var table = new SymbolTable(tree, faults);
      new Linker(tree, table, faults).link();
      return new ParseResult(source, Translation.of(tree, table, faults), faults.list());
    } catch (ModelException e) {
      return new ParseResult(source, e.diagnostic());
    }
  }

  /**
   * A model file's text, in whatever encoding it has.
   *
   * @throws ModelException if the file cannot be read or is too large
   */
  public static SourceText load(Path file) {
    if (Files.isDirectory(file)) {
      throw new ModelException("file-error", file + " is a folder. Name a model file.", Span.NONE);
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(Limits.MODEL_BYTES + 1);
      if (bytes.length > Limits.MODEL_BYTES) {
        throw SyntaxTree.tooLarge();
      }
      return new SourceText(file, Encoding.decode(bytes));
    } catch (IOException e) {
      throw new ModelException("file-error", FileProblems.describe(e), Span.NONE);
    }
  }
}
