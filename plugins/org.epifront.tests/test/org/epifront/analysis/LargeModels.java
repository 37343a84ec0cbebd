package org.epifront.analysis;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Models of any size whose R0 is known. */
public final class LargeModels {
  private LargeModels() {}

  /** Susceptible, so many equally infectious stages, and recovered. */
  public static String stages(int count) {
    String names =
        IntStream.rangeClosed(1, count).mapToObj(k -> "I" + k).collect(Collectors.joining(", "));
    String chain =
        IntStream.rangeClosed(1, count)
            .mapToObj(k -> "flow I" + k + " -> " + (k < count ? "I" + (k + 1) : "R") + " : γ*I" + k)
            .collect(Collectors.joining("\n"));
    return """
        model Stages
        compartments S, STAGES, R
        infected STAGES
        parameter Λ = 10 parameter μ = 0.001 parameter β = 5e-5 parameter γ = 5 parameter ω = 0.01 parameter D = 1
        flow -> S : Λ
        flow S -> I1 : β*S*(TOTAL)
        flow R -> S : ω*R
        flow S, STAGES, R -> : μ per capita
        diffusion STAGES = D
        diffusion S = 3*D
        initial S = 9999, I1 = 1
        """
            .replace("STAGES", names)
            .replace("TOTAL", names.replace(",", " +"))
        + chain;
  }

  public static double stagesR0(int count) {
    return 5e-5 * 10 / 0.001 / 0.001 * (1 - Math.pow(5 / 5.001, count));
  }

  /** An SEIR model by age and region, whose R0 is β/γ times the spectral radii of both matrices. */
  public static String stratified(int ages, int regions) {
    return """
        model Stratified
        index age = 1 .. AGES
        index region = 1 .. REGIONS
        compartments S[age, region], E[age, region], I[age, region], R[age, region]
        infected E, I
        parameter β = 0.05 parameter σ = 0.25 parameter γ = 0.2
        parameter C[age, age] = CONTACTS
        parameter T[region, region] = TRAVEL
        let N[age, region] = S + E + I + R
        let local[age, region] = sum(b in age, C[age, b]*I[b, region]/N[b, region])
        let λ[age, region] = β*sum(r in region, T[region, r]*local[age, r])
        flow S -> E : λ*S
        flow E -> I : σ*E
        flow I -> R : γ*I
        initial S = 9999, I = 1
        """
        .replace("AGES", "" + ages)
        .replace("REGIONS", "" + regions)
        .replace("CONTACTS", Arrays.deepToString(contacts(ages)))
        .replace("TRAVEL", Arrays.deepToString(travel(regions)));
  }

  public static double[][] contacts(int ages) {
    return IntStream.range(0, ages)
        .mapToObj(
            a ->
                IntStream.range(0, ages)
                    .mapToDouble(b -> (1 + (a + 2 * b) % 5) / (1.0 + Math.abs(a - b)))
                    .toArray())
        .toArray(double[][]::new);
  }

  /** Regions that are nearly alike and barely joined, so that eigenvalues lie close together. */
  public static double[][] travel(int regions) {
    return IntStream.range(0, regions)
        .mapToObj(
            r ->
                IntStream.range(0, regions)
                    .mapToDouble(s -> r == s ? 1 + 0.001 * r : 0.002 / Math.abs(r - s))
                    .toArray())
        .toArray(double[][]::new);
  }
}
