package org.epifront.extensions;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keeps the contributions to one point, and loads them again only if a plug-in is installed. */
public final class ExtensionPoint<T> {
  private final String name;
  private final Class<T> type;
  private final Function<T, String> id;
  private @Nullable Extensions<T> loaded;
  private List<Long> folderTimes = List.of();

  /** The arguments are those of {@link Extensions#load}. */
  public ExtensionPoint(String name, Class<T> type, Function<T, String> id) {
    this.name = name;
    this.type = type;
    this.id = id;
  }

  public synchronized Extensions<T> get() {
    List<Long> now = Extensions.folders().stream().map(f -> f.toFile().lastModified()).toList();
    if (loaded == null || !now.equals(folderTimes)) {
      folderTimes = now;
      loaded = Extensions.load(name, type, id);
    }
    return loaded;
  }
}
