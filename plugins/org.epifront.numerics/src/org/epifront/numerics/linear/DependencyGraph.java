package org.epifront.numerics.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Which rows of a matrix depend on which, by its entries that are not zero. */
public final class DependencyGraph {
  private final int[][] needs;

  /** Node {@code i} depends on the nodes {@code needs[i]}. */
  public DependencyGraph(int[][] needs) {
    this.needs = needs;
  }

  /** The dependencies of all these matrices together. */
  public static DependencyGraph of(SparseMatrix... matrices) {
    int[][] needs = new int[matrices[0].size()][];
    int[] found = new int[needs.length * matrices.length];
    for (int i = 0; i < needs.length; i++) {
      int count = 0;
      for (SparseMatrix matrix : matrices) {
        for (int k = 0; k < matrix.columns[i].length; k++) {
          if (matrix.values[i][k] != 0) {
            found[count++] = matrix.columns[i][k];
          }
        }
      }
      needs[i] = Arrays.copyOf(found, count);
    }
    return new DependencyGraph(needs);
  }

  /** These nodes, and all that they depend on, however indirectly. */
  public BitSet upstream(int... nodes) {
    BitSet reached = new BitSet();
    int[] queue = Arrays.copyOf(nodes, needs.length + nodes.length);
    Arrays.stream(nodes).forEach(reached::set);
    for (int head = 0, tail = nodes.length; head < tail; head++) {
      for (int next : needs[queue[head]]) {
        if (!reached.get(next)) {
          reached.set(next);
          queue[tail++] = next;
        }
      }
    }
    return reached;
  }

  /**
   * The strongly connected components, each sorted, and each after those it depends on. They are
   * the diagonal blocks of a triangular form. This is Tarjan's method, without recursion.
   */
  public List<int[]> blocks() {
    int n = needs.length;
    List<int[]> blocks = new ArrayList<>();
    int[] order = new int[n];
    int[] low = new int[n];
    int[] edge = new int[n];
    int[] path = new int[n];
    int[] open = new int[n];
    int visited = 0;
    int opened = 0;
    for (int root = 0; root < n; root++) {
      int depth = order[root] == 0 ? 0 : -1;
      path[0] = root;
      while (depth >= 0) {
        int node = path[depth];
        if (order[node] == 0) {
          order[node] = ++visited;
          low[node] = visited;
          open[opened++] = node;
        }
        if (edge[node] < needs[node].length) {
          int next = needs[node][edge[node]];
          if (order[next] == 0) {
            path[++depth] = next;
          } else {
            low[node] = Math.min(low[node], low[next]);
            edge[node]++;
          }
          continue;
        }
        depth--;
        if (low[node] == order[node]) {
          int end = opened;
          do {
            low[open[--opened]] = Integer.MAX_VALUE;
          } while (open[opened] != node);
          int[] block = Arrays.copyOfRange(open, opened, end);
          Arrays.sort(block);
          blocks.add(block);
        }
      }
    }
    return blocks;
  }
}
