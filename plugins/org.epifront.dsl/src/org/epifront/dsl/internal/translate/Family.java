package org.epifront.dsl.internal.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epifront.dsl.epi.Quantity;
import org.epifront.model.Strata;
import org.jspecify.annotations.Nullable;

/** A declared state, parameter or {@code let} value. A plain one is a family of one member. */
final class Family {
  private final Quantity definition;
  private final List<Dimension> shape;
  private final List<String> members;

  Family(Quantity definition, List<Dimension> shape) {
    this.definition = definition;
    this.shape = List.copyOf(shape);
    List<List<String>> cells = List.of(List.of());
    for (Dimension dimension : shape) {
      List<List<String>> longer = new ArrayList<>();
      for (List<String> cell : cells) {
        for (String label : dimension.labels()) {
          longer.add(Stream.concat(cell.stream(), Stream.of(label)).toList());
        }
      }
      cells = longer;
    }
    this.members = cells.stream().map(cell -> Strata.member(definition.getName(), cell)).toList();
  }

  Quantity definition() {
    return definition;
  }

  String name() {
    return definition.getName();
  }

  List<Dimension> shape() {
    return shape;
  }

  /** The last index varies fastest. */
  List<String> members() {
    return members;
  }

  /** Null if a position lies outside its set. */
  @Nullable String member(int[] positions) {
    int flat = 0;
    for (int i = 0; i < positions.length; i++) {
      if (positions[i] < 0 || positions[i] >= shape.get(i).size()) {
        return null;
      }
      flat = flat * shape.get(i).size() + positions[i];
    }
    return members.get(flat);
  }

  /** Such as {@code C[age, age]}. */
  String signature() {
    return shape.isEmpty()
        ? name()
        : shape.stream().map(Dimension::name).collect(Collectors.joining(", ", name() + "[", "]"));
  }
}
