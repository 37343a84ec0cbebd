package org.epifront.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A term of a {@link RandomEpidemic}: a product of names over another, which share none. */
record SignedProduct(int sign, List<String> above, List<String> below) {
  /** From words with blanks between them, such as {@code - beta S I / N} or {@code 1}. */
  static SignedProduct of(String words) {
    var product = new SignedProduct(1, new ArrayList<>(), new ArrayList<>());
    List<String> side = product.above;
    for (String word : words.split(" ", -1)) {
      if (word.equals("/")) {
        side = product.below;
      } else if (!word.equals("-") && !word.equals("1")) {
        side.add(word);
      }
    }
    return words.startsWith("-") ? product.negated() : product;
  }

  SignedProduct negated() {
    return new SignedProduct(-sign, above, below);
  }

  SignedProduct times(SignedProduct other) {
    List<String> top = new ArrayList<>(above);
    top.addAll(other.above);
    List<String> bottom = new ArrayList<>();
    for (String name : Stream.concat(below.stream(), other.below.stream()).toList()) {
      if (!top.remove(name)) {
        bottom.add(name);
      }
    }
    return new SignedProduct(sign * other.sign, top, bottom);
  }

  SignedProduct over(String name) {
    return times(of("/ " + name));
  }

  /** The same for any order of the factors. */
  SignedProduct sorted() {
    return new SignedProduct(
        sign, above.stream().sorted().toList(), below.stream().sorted().toList());
  }

  double value(ToDoubleFunction<String> names) {
    return above.stream().mapToDouble(names).reduce(sign, (a, b) -> a * b)
        / below.stream().mapToDouble(names).reduce(1, (a, b) -> a * b);
  }
}
