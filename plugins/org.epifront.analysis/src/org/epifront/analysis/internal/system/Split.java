package org.epifront.analysis.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.model.Equation;
import org.epifront.model.Flow;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.jspecify.annotations.Nullable;

/**
 * The rates of the infected states, split into new infections and all other transitions. Their
 * Jacobians at the disease-free state are F and -V. Lists follow {@link Structure#infected()}.
 */
public final class Split {
  private final List<Expr> newInfections;
  private final List<Expr> transitions;
  private final boolean found;
  private final Functions newInfectionFunctions;
  private final Functions transitionFunctions;

  private Split(Structure structure, Parts parts, BitSet gains) {
    int n = structure.infected().length;
    List<List<Expr>> fresh = Stream.<List<Expr>>generate(ArrayList::new).limit(n).toList();
    List<List<Expr>> other = Stream.<List<Expr>>generate(ArrayList::new).limit(n).toList();
    boolean any = false;
    for (Part part : parts.fixed) {
      (part.fresh ? fresh : other).get(part.row).add(part.rate);
      any |= part.fresh;
    }
    for (int k = 0; k < parts.contacts.size(); k++) {
      Contact contact = parts.contacts.get(k);
      (gains.get(k) ? fresh : other).get(contact.row).add(contact.rate);
    }
    found = any || !gains.isEmpty();
    Model model = structure.model();
    newInfections = fresh.stream().map(Exprs::sum).toList();
    transitions = other.stream().map(Exprs::sum).map(model::inline).toList();
    newInfectionFunctions =
        new Functions(
            model, newInfections.stream().map(model::inline).toList(), structure.infected());
    transitionFunctions = new Functions(model, transitions, structure.infected());
  }

  /** Undefined if nothing counts as new infection. */
  public static Split of(Setting setting) {
    Structure structure = setting.structure();
    Parts parts = structure.part(Parts.class, key -> new Parts(key, false));
    BitSet gains = parts.gains(setting);
    Split split = parts.splits.computeIfAbsent(gains, key -> new Split(structure, parts, key));
    if (!split.found) {
      split =
          structure.part(Split.class, key -> new Split(key, new Parts(key, true), new BitSet()));
    }
    if (!split.found) {
      throw new Undefined(
          Cause.NO_SPLIT,
          "No term counts as new infection: no flow enters an infected compartment from an uninfected one or from outside,"
              + " and no gain in an equation is a product with an uninfected compartment. Write the model as flows, with the transmission as an `infection` flow.");
    }
    return split;
  }

  /** Those of flows have their names as written; inline them before use. */
  public List<Expr> newInfections() {
    return newInfections;
  }

  /** Inlined. */
  public List<Expr> transitions() {
    return transitions;
  }

  public Functions newInfectionFunctions() {
    return newInfectionFunctions;
  }

  public Functions transitionFunctions() {
    return transitionFunctions;
  }

  /** A term whose side does not depend on values. */
  private record Part(int row, Expr rate, boolean fresh) {}

  /** A term of an equation that is a product with an uninfected compartment. Its sign decides. */
  private record Contact(int row, Terms.Product product, Expr rate) {}

  private static final class Parts {
    final List<Part> fixed = new ArrayList<>();
    final List<Contact> contacts = new ArrayList<>();
    final Map<BitSet, Split> splits = new ConcurrentHashMap<>();
    final Map<BitSet, BitSet> completed = new ConcurrentHashMap<>();

    final Structure structure;
    final Functions contactRates;

    /** With {@code reduced}, each equation is read as a {@link ReducedEquation}. */
    Parts(Structure structure, boolean reduced) {
      this.structure = structure;
      Model model = structure.model();
      boolean marked = model.flows().stream().anyMatch(Flow::infection);
      for (Flow flow : model.flows()) {
        int source = row(flow.source());
        int target = row(flow.target());
        if (target >= 0) {
          fixed.add(new Part(target, flow.rate(), marked ? flow.infection() : source < 0));
        }
        if (source >= 0) {
          fixed.add(new Part(source, Exprs.neg(flow.rate()), false));
        }
      }

      Terms terms = Terms.forSplitting(structure);
      for (Equation equation : model.equations()) {
        int row = row(equation.state());
        if (row >= 0 && reduced) {
          addReduced(row, equation, !marked);
        } else if (row >= 0) {
          terms
              .of(model.inline(equation.rate()))
              .forEach(
                  (product, coefficient) ->
                      add(row, product, coefficient, !marked && terms.isContact(product)));
        }
      }

      contactRates = Functions.plain(model, contacts.stream().map(Contact::rate).toList());
    }

    private void addReduced(int row, Equation equation, boolean counts) {
      var reduced = ReducedEquation.of(structure.model().inline(equation.rate()), structure);
      reduced.infections().forEach(term -> fixed.add(new Part(row, term, counts)));
      reduced.others().forEach(term -> fixed.add(new Part(row, term, false)));
    }

    private void add(int row, Terms.Product product, Expr coefficient, boolean contact) {
      if (contact) {
        contacts.add(new Contact(row, product, product.times(coefficient)));
      } else {
        fixed.add(new Part(row, product.times(coefficient), false));
      }
    }

    private int row(@Nullable String state) {
      return state == null
          ? -1
          : Math.max(
              -1, Arrays.binarySearch(structure.infected(), structure.model().stateIndex(state)));
    }

    /** A term that is switched off, as by β = 0, has the sign that it takes when switched on. */
    BitSet gains(Setting setting) {
      BitSet gains = new BitSet();
      if (contacts.isEmpty()) {
        return gains;
      }
      double[] nudged =
          Arrays.stream(setting.given())
              .map(value -> value == 0 ? 1e-6 : value * (1 - 1e-6))
              .toArray();
      double[] rates = contactRates.at(setting.probe(), setting.given()).values();
      double[] nearby = contactRates.at(setting.probe(), nudged).values();
      for (int k = 0; k < rates.length; k++) {
        gains.set(k, !((rates[k] == 0 ? nearby[k] : rates[k]) < 0));
      }
      return completed.computeIfAbsent(gains, this::withReductions);
    }

    /** In β S I (1 - u), the loss β S I u only reduces the gain β S I, and stays with it. */
    private BitSet withReductions(BitSet gains) {
      Map<Integer, List<Contact>> byRow =
          gains.stream().mapToObj(contacts::get).collect(Collectors.groupingBy(Contact::row));
      BitSet all = (BitSet) gains.clone();
      for (int k = gains.nextClearBit(0); k < contacts.size(); k = gains.nextClearBit(k + 1)) {
        Contact loss = contacts.get(k);
        all.set(
            k,
            byRow.getOrDefault(loss.row, List.of()).stream()
                .anyMatch(gain -> loss.product.isMultipleOf(gain.product)));
      }
      return all;
    }
  }
}
