package org.epifront.analysis;

/** A complex number. Lists of them are sorted by real part, then by imaginary part. */
public record Eigenvalue(double re, double im) implements Comparable<Eigenvalue> {
  public double modulus() {
    return Math.hypot(re, im);
  }

  @Override
  public int compareTo(Eigenvalue other) {
    int byRealPart = Double.compare(re, other.re);
    return byRealPart != 0 ? byRealPart : Double.compare(im, other.im);
  }
}
