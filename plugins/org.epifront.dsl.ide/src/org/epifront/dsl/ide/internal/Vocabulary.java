package org.epifront.dsl.ide.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epifront.dsl.internal.lexer.Keywords;
import org.epifront.dsl.internal.translate.Functions;

/** The templates, functions and joining words that completion offers and hovers explain. */
final class Vocabulary {
  /** The snippet has placeholders as in the Language Server Protocol. */
  record Entry(String label, String snippet, String meaning) {}

  private static final List<Entry> TEMPLATES =
      entries(
          """
          model | model ${1:Name} "${2:title}"
          compartments | compartments ${1:S, I, R}
          variables | variables ${1:v}
          infected | infected ${1:I}
          parameter | parameter ${1:β} = ${2:0.5} "${3:description}"
          let | let ${1:N} = ${2:S + I + R}
          flow | flow ${1:S} -> ${2:I} : ${3:rate}
          infection | infection ${1:S} -> ${2:I} : ${3:rate}
          diffusion | diffusion ${1:I} = ${2:1}
          initial | initial ${1:S} = ${2:990}, ${3:I} = ${4:10}
          index | index ${1:age} = ${2:young, adult, old}
          event | event ${1:pulse} at ${2:30} { ${3:S} = ${4:0} } | A sudden change at a time.
          event when | event ${1:lockdown} when ${2:I > 1000} { ${3:β} = ${4:0} } | A sudden change on a condition.
          scenario | scenario ${1:name} { ${2:β} = ${3:0} }
          simulation | simulation ${1:outbreak} {¶  time 0 .. ${2:100} every ${3:1}¶}
          wave | wave ${1:front} {¶  space x = 0 .. ${2:400}¶  time 0 .. ${3:100} every ${4:5}¶  start ${5:endemic} where x <= ${6:20}¶  start disease_free¶}
          stochastic | stochastic ${1:chance} {¶  time 0 .. ${2:100} every 1¶  runs ${3:1000}¶  seed 1¶}
          fit | fit ${1:cases} {¶  data "${2:cases.csv}"¶  observe ${3:I} = "${4:column}"¶  estimate ${5:β} in ${6:0} .. ${7:1}¶}
          sweep | sweep ${1:grid} {¶  vary ${2:β} in ${3:0} .. ${4:1} points ${5:21}¶  record ${6:r0}¶}
          sensitivity | sensitivity ${1:ranking} {¶  vary ${2:β} in ${3:0.1} .. ${4:1}¶  record ${5:r0}¶  samples 1000¶}
          continuation | continuation ${1:branch} {¶  vary ${2:β} in ${3:0} .. ${4:1}¶}
          time | time ${1:0} .. ${2:100}
          date | date "${1:2020-03-02}"
          space | space ${1:x} = ${2:0} .. ${3:400}
          data | data "${1:cases.csv}"
          sheet | sheet "${1:name}"
          from | from "${1:2020-03-01}"
          to | to "${1:2020-06-30}"
          where | where "${1:column}" = "${2:text}"
          observe | observe ${1:I} = "${2:column}"
          estimate | estimate ${1:β} in ${2:0} .. ${3:1}
          vary | vary ${1:β} in ${2:0} .. ${3:1}
          """);

  private static final List<Entry> FUNCTIONS =
      entries(
          """
          t | t | Time.
          pi | pi | 3.14159…
          if(condition, a, b) | if(${1:condition}, ${2:a}, ${3:b}) | a where the condition holds, else b.
          min(a, b) | min(${1:a}, ${2:b}) | The least of two or more values.
          max(a, b) | max(${1:a}, ${2:b}) | The greatest of two or more values.
          mod(a, b) | mod(${1:a}, ${2:b}) | The remainder of a/b, with the sign of b.
          pow(a, b) | pow(${1:a}, ${2:b}) | a^b.
          log(x) | log(${1:x}) | The natural logarithm.
          ln(x) | ln(${1:x}) | The natural logarithm.
          sum(x) | sum(${1:x}) | The total over the open indices, or over those listed first.
          steps(t, 0: a, 30: b) | steps(t, ${1:0}: ${2:a}, ${3:30}: ${4:b}) | Each value holds from its time until the next.
          interpolate(t, 0: a, 30: b) | interpolate(t, ${1:0}: ${2:a}, ${3:30}: ${4:b}) | Straight lines between the points, and constant outside them.
          data("file.csv") | data("${1:file.csv}") | A vector, a matrix or a schedule from a file.
          incidence(S -> E) | incidence(${1:S} -> ${2:E}) | In a fit, a flow summed between the times of the data.
          """);

  /** Each label begins with the keyword of the statement or setting that it continues. */
  private static final List<Entry> JOINERS =
      entries(
          """
          flow per capita | per capita | Multiplies the rate by the source.
          infection per capita | per capita | Multiplies the rate by the source.
          event at | at ${1:30} | Fires at this time.
          event when | when ${1:condition} | Fires each time the condition turns true.
          event every | every ${1:365} | The spacing of stored output, or the period of an event.
          event once | once | Fires the first time only.
          event at_start | at_start | Also fires if the condition holds at the start.
          time step | step ${1:0.01} | The size of a step. It is chosen if it is left out.
          time every | every ${1:1} | The spacing of stored output, or the period of an event.
          space step | step ${1:0.1} | The size of a step. It is chosen if it is left out.
          start where | where ${1:x <= 20} | The points that this line applies to.
          start with | with ${1:I} = ${2:1} | Replaces some values of the state.
          boundary zero_flux | zero_flux | Nothing crosses the edge.
          boundary periodic | periodic | The two ends are joined.
          boundary dirichlet | dirichlet | The states are held fixed at the edge.
          vary in | in ${1:0} .. ${2:1} | The values to take.
          vary points | points ${1:21} | The number of values, both ends included.
          vary log | log | Spaces the values evenly in the logarithm.
          estimate in | in ${1:0} .. ${2:1} | The bounds.
          """);

  private Vocabulary() {}

  /** The templates of a statement or a setting; at least its keyword. */
  static List<Entry> templates(Keywords.Opener opener) {
    List<Entry> found =
        TEMPLATES.stream()
            .filter(entry -> firstWord(entry).equals(opener.word()))
            .map(
                entry ->
                    entry.meaning().isEmpty()
                        ? new Entry(entry.label(), entry.snippet(), opener.meaning())
                        : entry)
            .toList();
    return found.isEmpty()
        ? List.of(new Entry(opener.word(), opener.word() + " ", opener.meaning()))
        : found;
  }

  static List<Entry> functions() {
    List<Entry> all = new ArrayList<>(FUNCTIONS);
    for (String name : Functions.names()) {
      if (FUNCTIONS.stream().noneMatch(entry -> firstWord(entry).equals(name))) {
        all.add(new Entry(name + "(x)", name + "(${1:x})", "A function of one number."));
      }
    }
    return all;
  }

  static Optional<Entry> function(String name) {
    return functions().stream().filter(entry -> firstWord(entry).equals(name)).findFirst();
  }

  /** What may continue a statement or a setting. */
  static List<Entry> joiners(String opener) {
    return JOINERS.stream()
        .filter(entry -> firstWord(entry).equals(opener))
        .map(
            entry ->
                new Entry(
                    entry.label().substring(opener.length() + 1), entry.snippet(), entry.meaning()))
        .toList();
  }

  static Optional<Entry> joiner(String word) {
    return JOINERS.stream()
        .filter(entry -> List.of(entry.label().split(" ")).indexOf(word) > 0)
        .findFirst();
  }

  private static String firstWord(Entry entry) {
    return entry.label().split("[ (]")[0];
  }

  private static List<Entry> entries(String rows) {
    return rows.lines()
        .map(row -> row.split(" \\| "))
        .map(
            cells ->
                new Entry(cells[0], cells[1].replace('¶', '\n'), cells.length > 2 ? cells[2] : ""))
        .toList();
  }
}
