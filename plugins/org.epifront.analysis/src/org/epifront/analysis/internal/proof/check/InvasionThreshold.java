package org.epifront.analysis.internal.proof.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.system.InfectionSplit;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.numerics.linear.DependencyGraph;

/**
 * A disease-free equilibrium at which the infected block of the Jacobian is F - V, where F has no
 * negative entry and V is a regular M-matrix. This gives r0, the spectral radius of F V⁻¹, a
 * meaning without a formula. For each strain, Perron and Frobenius give a number r > 0 and weights
 * w > 0 with w F = r w V, and r0 is the largest r.
 */
public final class InvasionThreshold {
  private final Premises premises;
  private final Certificate certificate;
  private final List<Strain> strains;
  private final Deduction known;

  /**
   * The matrices follow {@link #infected}.
   *
   * @param setup steps that know of the parameters alone
   * @param state the disease-free value of each state
   * @param r0 a new name
   * @param letters new names are made of these: the first for strains' numbers, the second for
   *     weights
   */
  public record Certificate(
      List<ProofStep> setup,
      Map<String, Expr> state,
      List<List<Expr>> f,
      List<List<Expr>> v,
      String r0,
      List<String> letters) {}

  /**
   * Infected states that all give rise to each other, with some new infections among them.
   *
   * @param states their positions among the {@link #infected}
   * @param number r0 itself if there is one strain
   * @param weights the first is 1
   * @param equations the columns of w F - r w V, each of which is zero
   */
  public record Strain(
      List<Integer> states, Expr number, List<Expr> weights, List<Expr> equations) {}

  /** Checks the certificate. */
  public InvasionThreshold(Premises premises, Certificate certificate) {
    this.premises = premises;
    this.certificate = certificate;
    known = premises.deduction().follow(certificate.setup());
    int n = infected(premises).size();
    Rejection.unless(
        Stream.of(certificate.f(), certificate.v())
            .allMatch(m -> m.size() == n && m.stream().allMatch(row -> row.size() == n)),
        "F and V have the wrong size.");
    Rejection.unless(
        certificate.state().keySet().equals(premises.rates().keySet()),
        "The disease-free state does not give a value to just the states.");
    for (String state : premises.states()) {
      Expr value = atDiseaseFree(Exprs.name(state));
      Rejection.unless(
          Exprs.names(value).stream().allMatch(known::knows)
              && !premises.holdsState(known.writtenOut(value, premises.states())),
          "The disease-free state is no constant.");
    }
    InvariantRegion.orthant(premises).forEach(statement -> known.require(atDiseaseFree(statement)));
    active(premises)
        .forEach(
            state -> known.require(atDiseaseFree(premises.change(Exprs.name(state))), Sign.ZERO));
    requireSplit();
    MMatrices.require(known, certificate.v());
    strains = findStrains();
  }

  /** The states that affect a rate. Counters may go on growing. */
  public static List<String> active(Premises premises) {
    List<String> active = new ArrayList<>(premises.states());
    for (int before = -1; before != active.size(); ) {
      before = active.size();
      active.retainAll(Exprs.names(Forms.sum(active.stream().map(premises.rates()::get).toList())));
    }
    return active;
  }

  /** The infected among the {@link #active} states. */
  public static List<String> infected(Premises premises) {
    var structure = premises.problem().structure();
    return structure.names(structure.infected()).stream()
        .filter(active(premises)::contains)
        .toList();
  }

  /** The rate of new infections into a state, as R0 counts them. */
  public static Expr newInfections(Premises premises, String state) {
    var problem = premises.problem();
    int k = Arrays.binarySearch(problem.structure().infected(), problem.model().stateIndex(state));
    return premises.translate(
        problem.model().inline(InfectionSplit.of(problem).newInfections().get(k)));
  }

  private void requireSplit() {
    List<String> infected = infected(premises);
    for (int i = 0; i < infected.size(); i++) {
      known.require(atDiseaseFree(Exprs.name(infected.get(i))), Sign.ZERO);
      Expr rate = premises.change(Exprs.name(infected.get(i)));
      for (String other : active(premises)) {
        int j = infected.indexOf(other);
        Expr f = j < 0 ? Expr.ZERO : certificate.f().get(i).get(j);
        Expr v = j < 0 ? Expr.ZERO : certificate.v().get(i).get(j);
        Expr fresh =
            j < 0 ? Expr.ZERO : Forms.slope(newInfections(premises, infected.get(i)), other);
        Rejection.unless(
            !premises.holdsState(known.writtenOut(Forms.minus(f, v), premises.states())),
            "F and V are not constant.");
        Rejection.unless(
            known.areEqual(atDiseaseFree(Forms.slope(rate, other)), Forms.minus(f, v))
                && known.areEqual(atDiseaseFree(fresh), f),
            "At the disease-free state, the Jacobian of the infected is not F - V.");
        // A strain is irreducible only if the entries that are written are not zero.
        known.require(f, Exprs.is(f, 0) ? Sign.ZERO : Sign.POSITIVE);
        if (i != j && !Exprs.is(v, 0)) {
          known.require(v, Sign.NEGATIVE);
        }
      }
    }
  }

  private List<Strain> findStrains() {
    int n = certificate.f().size();
    int[][] needs = new int[n][];
    Arrays.setAll(
        needs,
        i ->
            IntStream.range(0, n)
                .filter(j -> infects(i, j) || !Exprs.is(certificate.v().get(i).get(j), 0))
                .toArray());
    List<List<Integer>> blocks =
        new DependencyGraph(needs)
            .blocks().stream()
                .sorted(Comparator.comparingInt(block -> block[0]))
                .map(block -> Arrays.stream(block).boxed().toList())
                .filter(
                    block ->
                        block.stream().anyMatch(i -> block.stream().anyMatch(j -> infects(i, j))))
                .toList();
    List<Strain> found = new ArrayList<>();
    for (List<Integer> block : blocks) {
      Expr number =
          blocks.size() == 1 ? r0() : Exprs.name(certificate.letters().get(0) + (found.size() + 1));
      List<Expr> weights =
          block.stream()
              .map(
                  i ->
                      i.equals(block.get(0))
                          ? Expr.ONE
                          : Exprs.name(certificate.letters().get(1) + (i + 1)))
              .toList();
      List<Expr> equations =
          block.stream()
              .map(
                  j ->
                      Forms.minus(
                          column(certificate.f(), block, weights, j),
                          Forms.times(number, column(certificate.v(), block, weights, j))))
              .toList();
      found.add(new Strain(block, number, weights, equations));
    }
    return found;
  }

  private boolean infects(int i, int j) {
    return !Exprs.is(certificate.f().get(i).get(j), 0);
  }

  private static Expr column(
      List<List<Expr>> matrix, List<Integer> block, List<Expr> weights, int j) {
    return Forms.sum(
        IntStream.range(0, block.size())
            .mapToObj(k -> Forms.times(weights.get(k), matrix.get(block.get(k)).get(j)))
            .toList());
  }

  public Premises premises() {
    return premises;
  }

  public Certificate certificate() {
    return certificate;
  }

  public Expr r0() {
    return Exprs.name(certificate.r0());
  }

  /** None if r0 is 0. */
  public List<Strain> strains() {
    return List.copyOf(strains);
  }

  /** An expression without defined names, at the disease-free state. */
  public Expr atDiseaseFree(Expr e) {
    return Exprs.rewrite(Exprs.substitute(e, certificate.state()), this::plainExp);
  }

  /** The kernel takes an exponential for a variable of its own, so its form matters. */
  private Expr plainExp(Expr e) {
    if (!Exprs.isCall(e, Op.EXP)) {
      return e;
    }
    return known.has(Exprs.arg(e, 0), Sign.ZERO) ? Expr.ONE : withoutZeros(e);
  }

  /** An expression that is defined, without terms that are 0 or have that factor. */
  public static Expr withoutZeros(Expr e) {
    return Exprs.rewrite(
        e,
        part ->
            Exprs.isCall(part, Op.ADD)
                ? Forms.sum(part.children())
                : Exprs.isCall(part, Op.MUL)
                    ? Forms.times(Exprs.arg(part, 0), Exprs.arg(part, 1))
                    : part);
  }

  /** A sum of states, less its value at the disease-free state. */
  public Expr distance(Expr sum) {
    return Forms.minus(sum, withoutZeros(atDiseaseFree(sum)));
  }

  /** A new deduction that knows of the parameters, the setup, r0 and the strains. */
  public Deduction deduction() {
    return withStrains(known.copy());
  }

  /** The same for any state in a region, which must rest on these premises and this setup. */
  public Deduction within(InvariantRegion region) {
    List<ProofStep> setup = region.certificate().setup();
    int count = certificate.setup().size();
    Rejection.unless(
        region.premises().equals(premises)
            && setup.size() >= count
            && setup.subList(0, count).equals(certificate.setup()),
        "The region was proved under other assumptions.");
    return withStrains(region.deduction());
  }

  private Deduction withStrains(Deduction deduction) {
    introduce(deduction, r0(), strains.isEmpty() ? Sign.ZERO : Sign.POSITIVE);
    for (Strain strain : strains) {
      if (strains.size() > 1) {
        introduce(deduction, strain.number(), Sign.POSITIVE);
        deduction.assume(Exprs.call(Op.LE, strain.number(), r0()));
      }
      strain.weights().stream()
          .skip(1)
          .forEach(weight -> introduce(deduction, weight, Sign.POSITIVE));
      strain.equations().forEach(equation -> deduction.assume(Sign.ZERO.statement(equation)));
    }
    return deduction;
  }

  private static void introduce(Deduction deduction, Expr name, Sign sign) {
    Rejection.unless(
        Exprs.names(name).stream().noneMatch(deduction::knows),
        "A name for r0 or a weight has a meaning already.");
    deduction.assume(sign.statement(name));
  }
}
