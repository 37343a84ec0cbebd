package org.epifront.simulation.wave;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.codegen.CompiledModel;
import org.epifront.codegen.JacobianPattern;
import org.epifront.model.Model;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * The method for stiff reactions: Strang splitting. Each step is half a step of diffusion, a whole
 * step of the reaction at each point by a {@link PointSolver}, and the other half of diffusion.
 * Diffusion takes as many short FTCS steps as it needs, so any step is stable and keeps states
 * non-negative. Rates that use time are taken at the middle of the step.
 */
final class Splitting implements Stepper {
  private static final double TOLERANCE = 1e-4;
  private static final int MOST_ATTEMPTS = 20_000;
  private static final int POINTS_PER_PIECE = 128;

  private final Model model;
  private final Arena arena;
  private final Ftcs diffusion;
  private final double longestSubstep;
  private final CompiledModel compiled;
  private final double[] constants;
  private final boolean uniform;
  private final Walls walls;
  private final Reactor[] reactors;
  private final Workers.Task task = this::react;
  private double middle;
  private double step;

  Splitting(Model model, Arena arena, double longestSubstep) {
    this.model = model;
    this.arena = arena;
    this.longestSubstep = longestSubstep;
    diffusion = new Ftcs(model, false, arena);
    compiled = CompiledModel.of(model);
    constants = model.constantValues();
    uniform = model.rates().stream().noneMatch(model::usesPosition);
    walls = arena.walls().at(model);
    long size = model.states().size();
    WaveRunner.checkMemory(size * size * arena.workers().count(), Span.NONE);
    reactors = new Reactor[arena.workers().count()];
    Arrays.setAll(reactors, i -> new Reactor());
  }

  @Override
  public int batch() {
    return 1;
  }

  @Override
  public boolean isVector() {
    return diffusion.isVector();
  }

  @Override
  public void advance(double origin, double dt, long first, int count) {
    double start = origin + (double) first * dt;
    middle = start + dt / 2;
    step = dt;
    diffuse(start);
    int points = arena.grid().points();
    arena.workers().run((points - 1) / POINTS_PER_PIECE + 1, reactors.length, task);
    Optional<Breakdown> failure =
        Arrays.stream(reactors)
            .flatMap(reactor -> Stream.ofNullable(reactor.failure))
            .min(Comparator.comparingInt(Breakdown::point));
    if (failure.isPresent()) {
      throw failure.get();
    }
    walls.hold(arena.fields().now());
    diffuse(middle);
  }

  private void diffuse(double from) {
    long substeps = (long) Steps.count(step / 2, longestSubstep);
    for (long n = 0; n < substeps; n += diffusion.batch()) {
      diffusion.advance(
          from, step / 2 / (double) substeps, n, (int) Math.min(diffusion.batch(), substeps - n));
    }
  }

  private void react(int worker, int piece) {
    int first = piece * POINTS_PER_PIECE;
    reactors[worker].react(first, Math.min(arena.grid().points(), first + POINTS_PER_PIECE));
  }

  /** The scratch space of one thread. */
  private final class Reactor implements PointSolver.Reaction {
    private final JacobianPattern pattern = compiled.jacobianPattern();
    private final double[] entries = new double[pattern.size()];
    private final double[] position = new double[2];
    private final double[] state = new double[model.states().size()];
    private final double[] before = new double[state.length];
    private final PointSolver solver = new PointSolver(model, this, TOLERANCE);
    private @Nullable Breakdown failure;

    void react(int from, int to) {
      double[][] fields = arena.fields().now();
      for (int point = from; point < to && failure == null; point++) {
        boolean same = uniform && point > from;
        for (int i = 0; i < state.length; i++) {
          same &= before[i] == fields[i][point];
          before[i] = fields[i][point];
        }
        if (!same) {
          System.arraycopy(before, 0, state, 0, state.length);
          integrate(point);
        }
        for (int i = 0; i < state.length; i++) {
          fields[i][point] = state[i];
        }
      }
    }

    private void integrate(int point) {
      if (!uniform) {
        position[0] = arena.grid().x(arena.grid().original(point));
        position[1] = arena.grid().y(arena.grid().original(point));
      }
      double left = step;
      double h = step;
      for (int attempts = 0; left > 0; attempts++) {
        arena.progress().checkCancelled();
        if (attempts == MOST_ATTEMPTS || h < 1e-30 * step) {
          failure = Breakdown.stalled(middle + step / 2 - left, point, state.clone());
          return;
        }
        left -= solver.attempt(state, h) ? h : 0;
        h = Math.min(left, solver.proposal());
      }
    }

    @Override
    public void rates(double[] at, double[] result) {
      compiled.evaluate(middle, position, at, constants, result);
    }

    @Override
    public void jacobian(double[] at, double[][] matrix) {
      compiled.jacobianEntries(middle, position, at, constants, entries);
      for (double[] row : matrix) {
        Arrays.fill(row, 0);
      }
      for (int k = 0; k < entries.length; k++) {
        matrix[pattern.row(k)][pattern.column(k)] = entries[k];
      }
    }
  }
}
