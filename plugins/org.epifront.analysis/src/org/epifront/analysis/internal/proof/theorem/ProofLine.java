package org.epifront.analysis.internal.proof.theorem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * One line of a proof for a reader. Its expressions are those that were checked. Besides the
 * model's names they may hold {@code r0}, {@code endemic(S)}, {@code disease_free(S)}, and a name
 * with a prime for its rate.
 */
public sealed interface ProofLine {
  <R> R match(Function<Prose, R> onProse, Function<Chain, R> onChain, Function<Array, R> onArray);

  /** All the mathematics in it. */
  default Stream<Expr> expressions() {
    return match(
        prose -> prose.parts.stream(),
        chain -> Stream.concat(Stream.of(chain.first), chain.links.stream().map(Link::value)),
        array -> array.rows.stream().flatMap(List::stream));
  }

  /** With each expression changed by the rule. */
  default ProofLine rewritten(UnaryOperator<Expr> rule) {
    return this.<ProofLine>match(
        prose -> prose.with(rule),
        chain ->
            new Chain(
                rule.apply(chain.first),
                chain.links.stream()
                    .map(link -> new Link(link.relation, rule.apply(link.value)))
                    .toList()),
        array ->
            new Array(
                array.name,
                array.rows.stream().map(row -> row.stream().map(rule).toList()).toList()));
  }

  /** Each {@code %s} stands for one of the expressions, which may be statements. */
  static Prose prose(String template, Expr... parts) {
    return new Prose(template, List.of(parts));
  }

  /** The start of a displayed line; go on with {@link Chain#then}. */
  static Chain chain(Expr first) {
    return new Chain(first, List.of());
  }

  /** {@code S'} for the name {@code S}. */
  static Expr rateOf(String name) {
    return Exprs.name(name + "'");
  }

  /** The derivative of an expression, such as {@code S' + I'}. */
  static Expr rateOf(Expr e, List<String> states) {
    return Forms.change(
        e, states.stream().collect(Collectors.toMap(state -> state, ProofLine::rateOf)));
  }

  /** {@code %s, %s and %s}, with a place for each of at least one item. */
  static String slots(List<?> items) {
    return items.size() == 1 ? "%s" : "%s, ".repeat(items.size() - 2) + "%s and %s";
  }

  /** A sentence whose one {@code %s} stands for all these names, as in "S, I and R". */
  static Prose naming(String template, List<String> names) {
    return new Prose(
        template.replace("%s", slots(names)), names.stream().map(Exprs::name).toList());
  }

  /** Sentences with mathematics in them. */
  record Prose(String template, List<Expr> parts) implements ProofLine {
    /** The words before, between and after the parts. */
    public List<String> words() {
      return List.of(
          template.formatted(parts.stream().map(part -> "\0").toArray()).split("\0", -1));
    }

    /** The words and the parts, each written in its own way. */
    public String filled(UnaryOperator<String> word, Function<Expr, String> part) {
      List<String> words = words();
      var text = new StringBuilder(word.apply(words.get(0)));
      for (int i = 1; i < words.size(); i++) {
        text.append(part.apply(parts.get(i - 1))).append(word.apply(words.get(i)));
      }
      return text.toString();
    }

    /** These sentences, and then the others. */
    public Prose followedBy(Prose next) {
      return new Prose(
          template + " " + next.template,
          Stream.concat(parts.stream(), next.parts.stream()).toList());
    }

    /** With each part changed by the rule. */
    public Prose with(UnaryOperator<Expr> rule) {
      return new Prose(template, parts.stream().map(rule).toList());
    }

    @Override
    public <R> R match(
        Function<Prose, R> onProse, Function<Chain, R> onChain, Function<Array, R> onArray) {
      return onProse.apply(this);
    }
  }

  /** A comparison with what stands before it. */
  record Link(Op relation, Expr value) {}

  /** A displayed line such as {@code a = b <= 0}. */
  record Chain(Expr first, List<Link> links) implements ProofLine {
    /** An equality with the same expression is left out. */
    public Chain then(Op relation, Expr value) {
      Expr last = links.isEmpty() ? first : links.get(links.size() - 1).value;
      if (relation == Op.EQ && value.equals(last)) {
        return this;
      }
      List<Link> more = new ArrayList<>(links);
      more.add(new Link(relation, value));
      return new Chain(first, List.copyOf(more));
    }

    @Override
    public <R> R match(
        Function<Prose, R> onProse, Function<Chain, R> onChain, Function<Array, R> onArray) {
      return onChain.apply(this);
    }
  }

  /** A named matrix, by its rows. */
  record Array(String name, List<List<Expr>> rows) implements ProofLine {
    @Override
    public <R> R match(
        Function<Prose, R> onProse, Function<Chain, R> onChain, Function<Array, R> onArray) {
      return onArray.apply(this);
    }
  }
}
