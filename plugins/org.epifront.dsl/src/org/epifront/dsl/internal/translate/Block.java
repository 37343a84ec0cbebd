package org.epifront.dsl.internal.translate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.epifront.dsl.epi.ExperimentBlock;
import org.epifront.dsl.epi.Expression;
import org.epifront.dsl.epi.LetDefinition;
import org.epifront.dsl.epi.MeasureCall;
import org.epifront.dsl.epi.Measures;
import org.epifront.dsl.epi.Range;
import org.epifront.dsl.epi.Reference;
import org.epifront.dsl.epi.Setting;
import org.epifront.dsl.epi.Symbol;
import org.epifront.dsl.epi.Times;
import org.epifront.dsl.internal.lexer.Keywords;
import org.epifront.dsl.internal.syntax.Wording;
import org.epifront.model.experiment.Bounds;
import org.epifront.model.experiment.Measure;
import org.epifront.model.experiment.TimeRange;
import org.epifront.model.expr.Expr;
import org.epifront.model.io.Numbers;
import org.epifront.model.source.Span;

/** One experiment block, with readers for the settings that several kinds share. */
final class Block {
  private static final double LARGEST_EXACT = 9e15;

  final Expressions expressions;
  final Context context;
  final Settings settings;

  private final ExperimentBlock block;

  Block(ExperimentBlock block, Expressions expressions) {
    this.block = block;
    this.expressions = expressions;
    this.context = expressions.context;
    List<String> allowed = Keywords.BLOCKS.getOrDefault(block.getKind(), List.of());
    this.settings =
        new Settings(
            context,
            block.getSettings().stream().filter(each -> allowed.contains(each.getKey())).toList());
    for (Setting setting : block.getSettings()) {
      if (!allowed.contains(setting.getKey())) {
        settings.error(
            "A %s block has no `%s`. It takes %s."
                .formatted(block.getKind(), setting.getKey(), Wording.list(allowed, "and")),
            setting);
      }
    }
  }

  String name() {
    return block.getName();
  }

  Span span() {
    return context.nameSpan(block);
  }

  /** Reports the keys that are absent, unless a faulty line may have been one of them. */
  void require(String... keys) {
    List<String> absent = Arrays.stream(keys).filter(key -> settings.find(key).isEmpty()).toList();
    if (context.tree.isIncomplete(block)
        || (!absent.isEmpty() && settings.all(Setting.class).size() < block.getSettings().size())) {
      context.consequence();
    } else if (!absent.isEmpty()) {
      List<String> examples = absent.stream().map(key -> "`" + example(key) + "`").toList();
      context.faults.error(
          "missing-setting",
          "This block needs "
              + (absent.size() == 1 ? "a line" : "lines")
              + " such as "
              + Wording.list(examples, "and")
              + ".",
          span());
    }
  }

  private String example(String key) {
    if (key.equals("time")) {
      return "time 0 .. 100";
    }
    String example = Objects.requireNonNull(Keywords.SETTINGS.get(key)).example();
    return block.getKind().equals("sweep") ? example : example.replace(" points 30", "");
  }

  TimeRange time() {
    Setting setting = settings.find("time").orElse(null);
    if (setting instanceof Times times) {
      return new TimeRange(
          expressions.setting(times.getFrom()),
          expressions.setting(times.getTo()),
          expressions.optionalSetting(times.getStep()),
          expressions.optionalSetting(times.getEvery()),
          context.span(times));
    }
    if (setting != null) {
      settings.error("Here `time` takes a range, such as `time 0 .. 100`.", setting);
    }
    return new TimeRange(Context.UNREADABLE, Context.UNREADABLE, null, null, span());
  }

  long seed() {
    return settings
        .value("seed")
        .map(value -> whole(value, "seed", -LARGEST_EXACT, LARGEST_EXACT))
        .orElse(1L);
  }

  int count(String key, int fallback) {
    return settings.value(key).map(value -> count(value, key)).orElse(fallback);
  }

  int count(Expression written, String key) {
    return (int) whole(written, key, 1, Integer.MAX_VALUE);
  }

  private long whole(Expression written, String key, double least, double most) {
    double value = number(written, key);
    if (value > most) {
      context.error(
          "too-large", "`" + key + "` may be " + Numbers.exact(most) + " at most.", written);
    } else if (!Double.isNaN(value) && (value != Math.rint(value) || value < least)) {
      context.error(
          "bad-setting",
          "`" + key + "` takes a whole number" + (least == 1 ? ", 1 or more." : "."),
          written);
    }
    return (long) value;
  }

  /** NaN after an error. */
  double number(Expression written, String key) {
    Optional<Expr> value = context.unlessFaulty(() -> expressions.setting(written));
    double number = value.map(e -> Functions.constant(e).orElse(Double.NaN)).orElse(Double.NaN);
    if (value.isPresent() && Double.isNaN(number)) {
      context.error(
          "bad-setting", "`" + key + "` takes a plain number, without names in it.", written);
    }
    return number;
  }

  /** One member, or a whole family if it has no subscripts. */
  String target(Reference reference, Predicate<Symbol> kinds, String advice) {
    List<Cursor> cursors = new ArrayList<>();
    Selection selection = expressions.selector.subject(reference, cursors, kinds, advice);
    if (selection == null) {
      return "";
    }
    if (reference.getSubscripts().isEmpty()) {
      return selection.family().name();
    }
    if (!cursors.isEmpty()) {
      context.error(
          "bad-index",
          "Name one member by its labels, or all of them by `"
              + selection.family().name()
              + "` alone.",
          reference);
    }
    return Objects.requireNonNullElse(selection.member(), "");
  }

  String varied(Range range) {
    return target(
        range.getTarget(),
        symbol -> !(symbol instanceof LetDefinition),
        "Only a parameter or the initial value of a state can vary.");
  }

  /** The lines of the form {@code name in from .. to}. With an index in it, one stands for many. */
  List<Bounds> bounds() {
    List<Bounds> bounds = new ArrayList<>();
    for (Range range : settings.all(Range.class)) {
      if (range.getTo() == null || range.getPoints() != null || range.isLogarithmic()) {
        settings.error(
            "In a %s block, `%s` takes two bounds and no more, such as `%s β in 0 .. 1`."
                .formatted(block.getKind(), range.getKey(), range.getKey()),
            range);
      } else {
        addBounds(range, bounds);
      }
    }
    return bounds;
  }

  private void addBounds(Range range, List<Bounds> bounds) {
    Reference target = range.getTarget();
    List<Cursor> cursors = new ArrayList<>();
    Selection selection =
        expressions.selector.subject(
            target,
            cursors,
            symbol -> !(symbol instanceof LetDefinition),
            "Only a parameter or the initial value of a state can vary.");
    if (selection == null) {
      return;
    }
    boolean whole = target.getSubscripts().isEmpty();
    Scope scope = Scope.of(Place.SETTING, whole ? List.of() : cursors);
    context.expand(
        scope.cursors(),
        range,
        () -> {
          String name = whole ? selection.family().name() : selection.member();
          if (name != null) {
            bounds.add(
                new Bounds(
                    name,
                    expressions.translate(range.getValues().get(0), scope),
                    expressions.translate(range.getTo(), scope),
                    context.span(target)));
          }
        });
  }

  List<Measure> measures() {
    List<Measure> measures = new ArrayList<>();
    for (Measures line : settings.all(Measures.class)) {
      for (MeasureCall call : line.getMeasures()) {
        Settings.constant(
                context, context.tree.name(call), List.of(Measure.Kind.values()), "`record`")
            .ifPresent(kind -> measures.add(measure(call, kind)));
      }
    }
    return measures;
  }

  private Measure measure(MeasureCall call, Measure.Kind kind) {
    boolean takesValue = kind.compareTo(Measure.Kind.ENDEMIC) >= 0;
    if (takesValue == (call.getValue() == null)) {
      context.error(
          "bad-setting",
          "`"
              + call.getKind()
              + (takesValue
                  ? "` needs a value, as in `" + call.getKind() + "(I)`."
                  : "` takes no value."),
          call);
    }
    ExperimentBlock run = call.getExperiment();
    if (run == null && call.getValue() == null && context.tree.tokensOf(call).size() > 1) {
      context.consequence();
    }
    Expr value =
        call.getValue() == null
            ? null
            : expressions.translate(call.getValue(), Scope.of(Place.OUTPUT));
    return new Measure(
        context.tree.label(call),
        kind,
        value,
        run == null ? null : run.getName(),
        context.span(call));
  }
}
