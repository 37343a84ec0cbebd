package org.epifront.codegen.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.SimpleCompiler;
import org.epifront.model.Lazy;
import org.epifront.model.Progress;

/** Compiles generated classes with Janino, and keeps the latest by their source text. */
public final class ClassCache {
  /** The name that every generated top-level class must have. */
  public static final String CLASS_NAME = "Generated";

  private static final int KEPT = 48;

  /** How often a wait looks for cancellation; a user does not notice so short a delay. */
  private static final long POLL_MILLIS = 20;

  private static final Map<String, Lazy<Object>> INSTANCES = new LinkedHashMap<>(16, 0.75f, true);

  private ClassCache() {}

  /** The one shared instance of the class in this source, which must therefore be stateless. */
  public static <T> T instance(String source, Class<T> type) {
    Lazy<Object> instance;
    synchronized (INSTANCES) {
      instance = INSTANCES.computeIfAbsent(source, s -> new Lazy<>(() -> compile(s)));
      if (INSTANCES.size() > KEPT) {
        INSTANCES.remove(INSTANCES.keySet().iterator().next());
      }
    }
    return type.cast(instance.get());
  }

  /** The same, but cancelling does not wait for the compiler, which takes half a second to load. */
  public static <T> T instance(String source, Class<T> type, Progress progress) {
    CompletableFuture<T> result =
        CompletableFuture.supplyAsync(() -> instance(source, type), ClassCache::startThread);
    while (!result.isDone()) {
      progress.checkCancelled();
      result
          .handle((value, failure) -> true)
          .completeOnTimeout(false, POLL_MILLIS, TimeUnit.MILLISECONDS)
          .join();
    }
    return result.join();
  }

  private static void startThread(Runnable work) {
    Thread thread = new Thread(work, "Epifront compiler");
    thread.setDaemon(true);
    thread.start();
  }

  private static Object compile(String source) {
    var compiler = new SimpleCompiler();
    compiler.setParentClassLoader(ClassCache.class.getClassLoader());
    try {
      compiler.cook(source);
      return compiler.getClassLoader().loadClass(CLASS_NAME).getConstructor().newInstance();
    } catch (CompileException | ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot compile the generated code", e);
    }
  }
}
