package org.epifront.testing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * An epidemic drawn from a seed. It knows its own transitions, and so its R0, without the help of
 * the product. {@link EpidemicText} writes it in each of the forms that papers use.
 */
public final class RandomEpidemic {
  /** How the hosts are born and die. */
  public enum Demography {
    CLOSED,
    /** Each death is replaced by a birth. */
    CONSTANT,
    RECRUITMENT,
    /** Deaths rise with the density. */
    LOGISTIC,
    /** Births exceed deaths, so only the proportions settle. */
    GROWING
  }

  enum Kind {
    INFECTION,
    /** What all hosts suffer alike, so that it leaves their proportions as they are. */
    NATURAL_DEATH,
    OTHER
  }

  /** An end is empty for the outside world. */
  record Transition(String from, String to, SignedProduct rate, Kind kind) {}

  /** So small that a rate is linear in it to the last digit. */
  private static final double TRACE = 1e-60;

  /** This rate for each host outweighs the rounding of a state such as {@code N - S - I}. */
  private static final double NEGLIGIBLE = 1e-8;

  /** The k-th squaring leaves an error of about 2^-k in the logarithm of a spectral radius. */
  private static final int SQUARINGS = 60;

  final long seed;
  final List<String> hosts = new ArrayList<>(List.of("S"));
  final List<String> vectors = new ArrayList<>();
  final List<String> reservoirs = new ArrayList<>();
  final List<String> infected = new ArrayList<>();
  final List<Transition> transitions = new ArrayList<>();
  final Map<String, Double> parameters = new LinkedHashMap<>();

  /** Sums that a paper may name, bracket or multiply out; each uses only earlier ones. */
  final Map<String, List<SignedProduct>> sums = new LinkedHashMap<>();

  /** The births of all hosts. */
  final List<SignedProduct> births = new ArrayList<>();

  private final SplittableRandom random;
  private final Demography demography;
  private final Map<String, Double> diseaseFree = new HashMap<>();
  private final double people;

  public RandomEpidemic(long seed) {
    this.seed = seed;
    random = new SplittableRandom(seed);
    demography = Demography.values()[random.nextInt(Demography.values().length)];
    people = Math.pow(10, random.nextInt(2, 7));
    List<String> infectious = addCourse();
    if (chance(0.3)) {
      hosts.add("V");
      move("S", "V", rate("phi", 0.01, 0.1) + " S");
      move("V", "S", rate("theta", 0.02, 0.2) + " V");
    }
    sum("N", hosts.toArray(String[]::new));
    addTransmission(infectious);
    addDemography();
    settle();
  }

  public Demography demography() {
    return demography;
  }

  /** The hosts, then the vectors, then the reservoir. */
  public List<String> states() {
    List<String> all = new ArrayList<>(hosts);
    all.addAll(vectors);
    all.addAll(reservoirs);
    return all;
  }

  /**
   * The spectral radius of F V⁻¹. F has the infections of hosts and vectors and the infected
   * births. In a growing population it is that of the proportions, which the growth dilutes.
   */
  public double r0() {
    int n = infected.size();
    RealMatrix f = MatrixUtils.createRealMatrix(n, n);
    RealMatrix v = MatrixUtils.createRealIdentityMatrix(n).scalarMultiply(growth(diseaseFree));
    for (int column = 0; column < n; column++) {
      Map<String, Double> state = new HashMap<>(diseaseFree);
      state.put(infected.get(column), TRACE);
      for (Transition each : transitions) {
        double slope = value(each.rate, state) / TRACE;
        if (infected.contains(each.from)) {
          v.addToEntry(infected.indexOf(each.from), column, slope);
        }
        if (infected.contains(each.to)) {
          boolean isNew = each.kind == Kind.INFECTION;
          (isNew ? f : v).addToEntry(infected.indexOf(each.to), column, isNew ? slope : -slope);
        }
      }
    }
    return spectralRadius(f.multiply(MatrixUtils.inverse(v)));
  }

  /**
   * The largest net change of a state, as a share of what enters and leaves it. It is 0 at an
   * equilibrium, or where the proportions of a growing population rest.
   */
  public double imbalance(Map<String, Double> state) {
    double worst = 0;
    for (String name : states()) {
      double net = -growth(state) * valueOf(name, state);
      double gross = NEGLIGIBLE * population(state);
      for (Transition each : transitions) {
        int sign = each.to.equals(name) ? 1 : each.from.equals(name) ? -1 : 0;
        net += sign * value(each.rate, state);
        gross += Math.abs(sign * value(each.rate, state));
      }
      worst = Math.max(worst, Math.abs(net) / gross);
    }
    return worst;
  }

  /** The number of hosts in a state. */
  public double population(Map<String, Double> state) {
    return valueOf("N", state);
  }

  /** The disease-free state, with one host in a hundred moved to the first stage. */
  Map<String, Double> start() {
    Map<String, Double> state = new HashMap<>(diseaseFree);
    state.merge("S", -people / 100, Double::sum);
    state.put(infected.get(0), people / 100);
    return state;
  }

  double valueOf(String name, Map<String, Double> state) {
    List<SignedProduct> sum = sums.get(name);
    return sum != null
        ? sum.stream().mapToDouble(term -> value(term, state)).sum()
        : Objects.requireNonNull(state.getOrDefault(name, parameters.get(name)), name);
  }

  private double value(SignedProduct term, Map<String, Double> state) {
    return term.value(name -> valueOf(name, state));
  }

  private double growth(Map<String, Double> state) {
    double net = 0;
    for (Transition each : transitions) {
      net +=
          ((each.from.isEmpty() ? 1 : 0) - (each.to.isEmpty() ? 1 : 0)) * value(each.rate, state);
    }
    return demography == Demography.GROWING ? net / population(state) : 0;
  }

  /** The stages from infection to recovery. Gives the infectious ones. */
  private List<String> addCourse() {
    int latent = random.nextInt(3);
    for (int k = 1; k <= latent; k++) {
      infected.add("E" + k);
    }
    infected.add("I");
    List<String> infectious = new ArrayList<>(List.of("I"));
    boolean branches = latent > 0 && chance(0.4);
    for (int k = 1; k <= latent; k++) {
      String onward = rate("sigma" + k, 0.1, 1) + " E" + k;
      if (k == latent && branches) {
        move("E" + k, "A", rate("r", 0.1, 0.7) + " " + onward);
        onward = sum("notr", "1", "- r") + " " + onward;
      }
      move("E" + k, infected.get(k), onward);
    }
    if (branches) {
      infectious.add("A");
    }
    if (chance(0.25)) {
      infectious.add("H");
      move("I", "H", rate("h", 0.05, 0.5) + " I");
    }
    infected.addAll(infectious.subList(1, infectious.size()));
    hosts.addAll(infected);
    String recovered = chance(0.8) ? "R" : "S";
    infectious.forEach(each -> move(each, recovered, rate("gamma" + each, 0.05, 0.5) + " " + each));
    if (recovered.equals("R")) {
      hosts.add("R");
      if (demography == Demography.CLOSED || chance(0.4)) {
        move("R", "S", rate("omega", 0.01, 0.1) + " R");
      }
      if (chance(0.2)) {
        infected.add("R");
        move("R", "I", rate("rho", 0.005, 0.05) + " R");
      }
    }
    return infectious;
  }

  private void addTransmission(List<String> infectious) {
    List<String> weighted = new ArrayList<>(List.of("I"));
    infectious.stream()
        .skip(1)
        .forEach(each -> weighted.add(rate("eta" + each, 0.1, 0.9) + " " + each));
    String sources = weighted.size() == 1 ? "I" : sum("P", weighted.toArray(String[]::new));
    // Only standard incidence leaves the proportions of a growing population to themselves.
    int route = demography == Demography.GROWING ? 0 : random.nextInt(6);
    switch (route) {
      case 0, 1 -> infect(rate("beta", 0.2, 2) + " " + sources + " / N");
      case 2 -> infect(rate("beta", 0.2 / people, 2 / people) + " " + sources);
      case 3 -> {
        String crowd = sum("sat", "1", rate("a", 1 / people, 10 / people) + " I");
        infect(rate("beta", 0.2 / people, 2 / people) + " " + sources + " / " + crowd);
      }
      case 4 -> addVectors(sources);
      default -> addReservoir(sources);
    }
    if (route >= 4 && chance(0.4)) {
      infect(rate("beta", 0.05, 0.5) + " " + sources + " / N");
    }
  }

  private void addVectors(String sources) {
    vectors.addAll(chance(0.5) ? List.of("Sv", "Iv") : List.of("Sv", "Ev", "Iv"));
    infected.addAll(vectors.subList(1, vectors.size()));
    parameters.put("M", people * random.nextInt(1, 6));
    String bites = rate("bites", 0.3, 1);
    infect(bites + " " + rate("ph", 0.2, 0.9) + " Iv / N");
    add(
        "Sv",
        vectors.get(1),
        bites + " " + rate("pv", 0.2, 0.9) + " Sv " + sources + " / N",
        Kind.INFECTION);
    if (vectors.contains("Ev")) {
      move("Ev", "Iv", rate("sigmav", 0.1, 0.5) + " Ev");
    }
    move("", "Sv", rate("muv", 0.05, 0.2) + " M");
    vectors.forEach(each -> move(each, "", "muv " + each));
  }

  private void addReservoir(String sources) {
    reservoirs.add("W");
    infected.add("W");
    move("", "W", rate("xi", 1, 10) + " " + sources);
    move("W", "", rate("delta", 0.1, 0.5) + " W");
    infect(
        chance(0.5)
            ? rate("betaW", 0.01 / people, 0.1 / people) + " W"
            : rate("betaW", 0.2, 2)
                + " W / "
                + sum("half", rate("K", 10 * people, 30 * people), "W"));
  }

  /** Lets a force of infection act on the susceptible, and less on the vaccinated. */
  private void infect(String force) {
    String first = infected.get(0);
    String slow = "";
    if (!first.equals("I") && seed % 4 == 0) {
      add("S", "I", rate("f", 0.05, 0.4) + " S " + force, Kind.INFECTION);
      slow = sum("notf", "1", "- f") + " ";
    }
    add("S", first, slow + "S " + force, Kind.INFECTION);
    if (hosts.contains("V")) {
      add(
          "V",
          first,
          sum("leak", "1", "- " + rate("eps", 0.4, 0.95)) + " V " + force,
          Kind.INFECTION);
    }
  }

  private void addDemography() {
    if (demography == Demography.CLOSED) {
      return;
    }
    String death = rate("mu", 0.01, 0.04);
    String fertility = "mu";
    if (demography == Demography.LOGISTIC || demography == Demography.GROWING) {
      fertility = rate("b", 0.06, 0.1);
    }
    if (demography == Demography.LOGISTIC) {
      parameters.put("k", (valueOf("b", Map.of()) - valueOf("mu", Map.of())) / people);
      death = sum("dying", "mu", "k N");
    }
    String born = fertility + " N";
    if (demography == Demography.RECRUITMENT) {
      parameters.put("Lambda", valueOf("mu", Map.of()) * people);
      born = "Lambda";
    }
    births.add(SignedProduct.of(born));
    if (chance(0.35)) {
      String vertical = rate("q", 0.1, 0.6) + " " + fertility + " I";
      add("", infected.get(0), vertical, Kind.INFECTION);
      born = sum("healthy", born, "- " + vertical);
    }
    if (hosts.contains("V") && chance(0.5)) {
      move("", "V", rate("p", 0.1, 0.6) + " " + born);
      born = sum("notp", "1", "- p") + " " + born;
    }
    move("", "S", born);
    for (String host : hosts) {
      add(host, "", death + " " + host, Kind.NATURAL_DEATH);
    }
    if (demography != Demography.CONSTANT && chance(0.6)) {
      // Too slow to outweigh the births, so the hosts never die out.
      move("I", "", rate("alpha", 0.002, 0.018) + " I");
    }
  }

  /** The disease-free state, in closed form. */
  private void settle() {
    states().forEach(name -> diseaseFree.put(name, 0.0));
    double turnover = parameters.getOrDefault("b", parameters.getOrDefault("mu", 0.0));
    double vaccinated = 0;
    if (hosts.contains("V")) {
      double phi = valueOf("phi", Map.of());
      double gain = phi + parameters.getOrDefault("p", 0.0) * turnover;
      vaccinated = people * gain / (phi + valueOf("theta", Map.of()) + turnover);
      diseaseFree.put("V", vaccinated);
    }
    diseaseFree.put("S", people - vaccinated);
    diseaseFree.computeIfPresent("Sv", (name, none) -> valueOf("M", Map.of()));
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  /** Declares a parameter of three digits, unless it exists, and gives its name. */
  private String rate(String name, double least, double most) {
    parameters.computeIfAbsent(
        name,
        key ->
            BigDecimal.valueOf(random.nextDouble(least, most))
                .round(new MathContext(3))
                .doubleValue());
    return name;
  }

  private String sum(String name, String... terms) {
    sums.put(name, List.of(terms).stream().map(SignedProduct::of).toList());
    return name;
  }

  private void move(String from, String to, String rate) {
    add(from, to, rate, Kind.OTHER);
  }

  private void add(String from, String to, String rate, Kind kind) {
    transitions.add(new Transition(from, to, SignedProduct.of(rate), kind));
  }

  /** Gelfand's formula, which needs no eigenvalues. */
  private static double spectralRadius(RealMatrix matrix) {
    double logarithm = 0;
    RealMatrix power = matrix;
    for (int k = 0; k < SQUARINGS; k++) {
      double norm = power.getFrobeniusNorm();
      logarithm += Math.scalb(Math.log(norm), -k);
      power = power.scalarMultiply(1 / norm).power(2);
    }
    return Math.exp(logarithm);
  }
}
