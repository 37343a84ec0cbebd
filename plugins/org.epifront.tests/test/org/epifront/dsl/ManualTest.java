package org.epifront.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epifront.dsl.ide.ModelFormatter;
import org.epifront.dsl.internal.lexer.EpiGrammar;
import org.epifront.dsl.internal.lexer.Keywords;
import org.epifront.dsl.internal.translate.FunctionCalls;
import org.epifront.model.Progress;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.SourceText;
import org.epifront.testing.Repository;
import org.epifront.workflow.CheckOperation;
import org.epifront.workflow.Overrides;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ManualTest {
  static Stream<String> models() throws IOException {
    Path docs = Repository.ROOT.resolve("docs");
    String pages =
        Files.readString(docs.resolve("language.md")) + Files.readString(docs.resolve("strata.md"));
    return Pattern.compile("(?s)```epi\n(.*?)```")
        .matcher(pages)
        .results()
        .map(block -> block.group(1));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("models")
  void everyModelIsSoundAndFormatted(String text) {
    var source = new SourceText(null, text);
    List<Diagnostic> found =
        CheckOperation.check(source, Overrides.NONE, Progress.NONE).diagnostics();
    assertEquals(
        List.of(),
        found.stream().filter(each -> each.severity() != Diagnostic.Severity.INFO).toList());
    assertEquals(text, ModelFormatter.format(source));
  }

  @Test
  void everyKeywordAndFunctionIsDescribed() throws IOException {
    String page = Files.readString(Repository.ROOT.resolve("docs/language.md"));
    Stream<String> words =
        Stream.of(
                Keywords.installed().statements().keySet(),
                Keywords.installed().settings().keySet(), // The d of dS/dt is no word of its own.
                EpiGrammar.WORDS.stream().filter(word -> !word.equals("d")).toList(),
                FunctionCalls.names())
            .flatMap(Collection::stream);
    assertEquals(
        List.of(),
        words.filter(word -> !Pattern.compile("\\b" + word + "\\b").matcher(page).find()).toList());
  }
}
