package org.epifront.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.epifront.testing.RandomEpidemic.Demography;
import org.epifront.testing.RandomEpidemic.Kind;
import org.epifront.testing.RandomEpidemic.Transition;

/** A {@link RandomEpidemic} in one of the forms that papers print. Odd seeds get awkward names. */
public final class EpidemicText {
  /** The ways to write one model. */
  public enum Form {
    FLOWS,
    /** Equations with the losses of each state in one bracket. */
    GROUPED,
    /** Equations without brackets, with their terms and factors in any order. */
    MULTIPLIED_OUT,
    /** Equations in which the sums, the forces and the total losses have names. */
    LETS,
    /** Equations with {@code infection(...)} around the new infections. */
    MARKED,
    /** One more equation, for the number of hosts. */
    TOTAL_ADDED,
    /** An equation for the number of hosts, in the place of that for S or R. */
    TOTAL_INSTEAD,
    /** Equations for the shares of the hosts and vectors, and for the total if that matters. */
    PROPORTIONS
  }

  /** Keywords, built-in names, and letters that suggest another role. */
  private static final List<String> AWKWARD =
      List.of(
          ("S I R E N V e pi π d dt x gamma beta lambda infected flow step data exp min sum Σ β1 μ_h"
                  + " S_ I2 Λ ñ time model per capita let in mu k")
              .split(" ", -1));

  private static final Pattern NAME = Pattern.compile("\\$(\\w+)");

  private final RandomEpidemic epidemic;
  private final Form form;
  private final Random random;
  private final Map<String, String> spellings = new HashMap<>();
  private final List<String> states;
  private final Map<String, List<SignedProduct>> sums;
  private final Map<String, Double> parameters;
  private final Map<String, String> lets = new LinkedHashMap<>();
  private final List<String> dynamics = new ArrayList<>();
  private final String text;

  public EpidemicText(RandomEpidemic epidemic, Form form) {
    this.epidemic = epidemic;
    this.form = form;
    random = new Random(31 * epidemic.seed + form.ordinal());
    states = epidemic.states();
    sums = new LinkedHashMap<>(epidemic.sums);
    parameters = new LinkedHashMap<>(epidemic.parameters);
    Runnable writer =
        switch (form) {
          case FLOWS -> this::writeFlows;
          case GROUPED, MULTIPLIED_OUT, LETS, MARKED -> this::writeEquations;
          case TOTAL_ADDED, TOTAL_INSTEAD -> this::writeWithTotal;
          case PROPORTIONS -> this::writeProportions;
        };
    writer.run();
    text = spell(declarations() + String.join("\n", dynamics) + "\n");
  }

  public String text() {
    return text;
  }

  /** The epidemic's own states, in numbers, from the values of the states of this text. */
  public Map<String, Double> numbers(ToDoubleFunction<String> written) {
    Map<String, Double> given = new HashMap<>(parameters);
    states.forEach(name -> given.put(name, written.applyAsDouble(spell("$" + name))));
    Map<String, Double> numbers = new HashMap<>();
    for (String name : epidemic.states()) {
      double value =
          sums.getOrDefault(name, List.of(SignedProduct.of(name))).stream()
              .mapToDouble(term -> term.value(each -> given.getOrDefault(each, Double.NaN)))
              .sum();
      numbers.put(name, value * given.getOrDefault(scale(name), 1.0));
    }
    return numbers;
  }

  private void writeFlows() {
    lets.put("N", sum(sums.getOrDefault("N", List.of())));
    for (Transition each : epidemic.transitions) {
      UnaryOperator<String> end = name -> name.isEmpty() ? "" : " $" + name;
      dynamics.add(
          "flow"
              + end.apply(each.from())
              + " ->"
              + end.apply(each.to())
              + " : "
              + product(each.rate()));
    }
  }

  private void writeEquations() {
    for (String name : sums.keySet()) {
      if (form == Form.LETS || (name.equals("N") && random.nextBoolean())) {
        lets.put(name, sum(sums.getOrDefault(name, List.of())));
      }
    }
    states.forEach(this::writeEquation);
  }

  private void writeWithTotal() {
    List<SignedProduct> change = changeOfTotal();
    sums.remove("N");
    if (form == Form.TOTAL_INSTEAD) {
      boolean recovered = states.contains("R") && !epidemic.infected.contains("R");
      String dropped = recovered && random.nextBoolean() ? "R" : "S";
      states.remove(dropped);
      List<SignedProduct> rest = new ArrayList<>(List.of(SignedProduct.of("N")));
      epidemic.hosts.stream()
          .filter(states::contains)
          .forEach(host -> rest.add(SignedProduct.of("- " + host)));
      sums.put(dropped, rest);
      if (random.nextBoolean()) {
        lets.put(dropped, sum(rest));
      }
    }
    states.forEach(this::writeEquation);
    states.add("N");
    equation("N", sum(change));
  }

  /** The births and deaths of all hosts together. */
  private List<SignedProduct> changeOfTotal() {
    List<SignedProduct> terms = new ArrayList<>(epidemic.births);
    for (Transition each : epidemic.transitions) {
      if (each.kind() == Kind.NATURAL_DEATH && each.from().equals("S")) {
        terms.add(each.rate().times(SignedProduct.of("- N / S")));
      } else if (each.kind() == Kind.OTHER
          && each.to().isEmpty()
          && epidemic.hosts.contains(each.from())) {
        terms.add(each.rate().negated());
      }
    }
    return cancelled(terms);
  }

  /** With x = X/N, x' = X'/N - x N'/N, in which the natural deaths cancel. */
  private void writeProportions() {
    List<SignedProduct> change = changeOfTotal();
    sums.remove("N");
    Map<String, List<SignedProduct>> equations = new LinkedHashMap<>();
    for (String state : states) {
      List<SignedProduct> terms = new ArrayList<>(terms(state));
      if (epidemic.hosts.contains(state)) {
        change.forEach(term -> terms.add(term.times(SignedProduct.of("- " + state + " / N"))));
      }
      String scale = scale(state);
      equations.put(
          state,
          cancelled(
              multipliedOut(terms, Set.of("healthy", "dying")).stream()
                  .map(term -> scale.isEmpty() ? inShares(term) : inShares(term).over(scale))
                  .toList()));
    }
    // A sum of states alone keeps its form, and its scale goes before the bracket.
    sums.replaceAll(
        (name, terms) -> name.equals("P") ? terms : terms.stream().map(this::inShares).toList());
    equations.forEach((state, terms) -> equation(state, grouped(state, terms)));
    if (change.isEmpty() || epidemic.demography() == Demography.GROWING) {
      parameters.put("N", epidemic.population(epidemic.start()));
    } else {
      states.add("N");
      equation("N", sum(change.stream().map(this::inShares).toList()));
    }
  }

  private SignedProduct inShares(SignedProduct term) {
    SignedProduct scaled = term;
    for (String name : term.above()) {
      String scale = scale(name.equals("P") ? "I" : name);
      scaled = scale.isEmpty() ? scaled : scaled.times(SignedProduct.of(scale));
    }
    return scaled;
  }

  /** The total of which a state is written as a share; empty if it is written as a number. */
  private String scale(String name) {
    if (form != Form.PROPORTIONS) {
      return "";
    }
    return epidemic.hosts.contains(name) ? "N" : epidemic.vectors.contains(name) ? "M" : "";
  }

  private void writeEquation(String state) {
    List<SignedProduct> terms = terms(state);
    if (form == Form.MULTIPLIED_OUT) {
      List<SignedProduct> all = cancelled(multipliedOut(terms, sums.keySet()));
      Collections.shuffle(all, random);
      equation(state, sum(all));
    } else {
      equation(state, grouped(state, terms));
    }
  }

  private List<SignedProduct> terms(String state) {
    List<SignedProduct> terms = new ArrayList<>();
    for (Transition each : epidemic.transitions) {
      if (each.to().equals(state)) {
        terms.add(each.kind() == Kind.INFECTION ? newInfection(each) : each.rate());
      } else if (each.from().equals(state)) {
        boolean named = each.kind() == Kind.INFECTION && form == Form.LETS;
        terms.add((named ? newInfection(each) : each.rate()).negated());
      }
    }
    return terms;
  }

  private SignedProduct newInfection(Transition infection) {
    if (form == Form.MARKED) {
      return new SignedProduct(
          1, List.of("infection(" + product(infection.rate()) + ")"), List.of());
    }
    if (form != Form.LETS || infection.from().isEmpty()) {
      return infection.rate();
    }
    String force = "force" + epidemic.transitions.indexOf(infection);
    lets.put(force, product(infection.rate().over(infection.from())));
    return SignedProduct.of(force + " " + infection.from());
  }

  /** The losses that are linear in the state share one bracket. */
  private String grouped(String state, List<SignedProduct> terms) {
    List<SignedProduct> others = new ArrayList<>();
    List<SignedProduct> losses = new ArrayList<>();
    for (SignedProduct term : terms) {
      boolean linear =
          term.sign() < 0
              && term.above().contains(state)
              && (term.above().size() == 2 || epidemic.seed % 3 == 0);
      (linear ? losses : others).add(linear ? term.over(state).negated() : term);
    }
    if (losses.size() < 2) {
      return sum(terms);
    }
    String name = "out" + state;
    sums.put(name, multipliedOut(losses, Set.of("dying")));
    if (form == Form.LETS) {
      lets.put(name, sum(losses));
    }
    others.add(SignedProduct.of("- " + name + " " + state));
    return sum(others);
  }

  private List<SignedProduct> multipliedOut(List<SignedProduct> terms, Set<String> opened) {
    List<SignedProduct> all = new ArrayList<>();
    for (SignedProduct term : terms) {
      String name = term.above().stream().filter(opened::contains).findFirst().orElse("");
      List<SignedProduct> parts =
          sums.getOrDefault(name, List.of()).stream()
              .map(part -> term.over(name).times(part))
              .toList();
      all.addAll(parts.isEmpty() ? List.of(term) : multipliedOut(parts, opened));
    }
    return all;
  }

  private static List<SignedProduct> cancelled(List<SignedProduct> terms) {
    List<SignedProduct> kept = new ArrayList<>();
    for (SignedProduct term : terms) {
      int opposite =
          kept.stream().map(SignedProduct::sorted).toList().indexOf(term.negated().sorted());
      if (opposite < 0) {
        kept.add(term);
      } else {
        kept.remove(opposite);
      }
    }
    return kept;
  }

  private void equation(String state, String rate) {
    dynamics.add((epidemic.seed % 4 == 2 ? "d$%s/dt = " : "$%s' = ").formatted(state) + rate);
  }

  private String sum(List<SignedProduct> terms) {
    String all =
        terms.stream()
            .map(term -> (term.sign() < 0 ? " - " : " + ") + product(term))
            .collect(Collectors.joining());
    return all.isEmpty() ? "0" : (all.startsWith(" - ") ? "-" : "") + all.substring(" + ".length());
  }

  private String product(SignedProduct term) {
    List<String> factors = new ArrayList<>(term.above().stream().map(this::factor).toList());
    if (form == Form.MULTIPLIED_OUT) {
      Collections.shuffle(factors, random);
    }
    return (factors.isEmpty() ? "1" : String.join("*", factors))
        + term.below().stream().map(name -> "/" + factor(name)).collect(Collectors.joining());
  }

  private String factor(String name) {
    List<SignedProduct> terms = sums.get(name);
    if (terms != null && !lets.containsKey(name)) {
      return "(" + sum(terms) + ")";
    }
    return name.endsWith(")") ? name : "$" + name;
  }

  private String declarations() {
    Map<String, Double> start = epidemic.start();
    start.put("N", epidemic.population(start));
    List<String> lines = new ArrayList<>();
    lines.add("model Seed" + epidemic.seed + " \"" + epidemic.demography() + ", " + form + "\"");
    lines.add("compartments $" + String.join(", $", states));
    lines.add("infected $" + String.join(", $", epidemic.infected));
    List<String> initial = new ArrayList<>();
    for (String name : states) {
      double total = scale(name).isEmpty() ? 1 : epidemic.valueOf(scale(name), start);
      initial.add("$" + name + " = " + start.getOrDefault(name, 0.0) / total);
    }
    lines.add("initial " + String.join(", ", initial));
    String uses = dynamics + " " + lets.values();
    parameters.forEach(
        (name, value) -> {
          if (Pattern.compile("\\$" + name + "\\b").matcher(uses).find()) {
            lines.add("parameter $" + name + " = " + value);
          }
        });
    lets.forEach((name, value) -> lines.add("let $" + name + " = " + value));
    return String.join("\n", lines) + "\n";
  }

  /** Replaces each {@code $name} by its spelling. */
  private String spell(String template) {
    return NAME.matcher(template)
        .replaceAll(name -> spellings.computeIfAbsent(name.group(1), this::spelling));
  }

  private String spelling(String name) {
    if (epidemic.seed % 2 == 0) {
      return name;
    }
    String drawn = AWKWARD.get(random.nextInt(AWKWARD.size()));
    return spellings.containsValue(drawn) ? drawn + "_" + spellings.size() : drawn;
  }
}
