package org.epifront.release;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epifront.testing.BundleManifest;

/**
 * What a built product promises to Java programs, one fact to a line: the packages that each bundle
 * gives, their types, and the members of these, inherited ones too. A compatible change adds lines
 * and removes none, except for the duties of implementers, where it is the other way round.
 */
public final class ApiListing {
  static final String EXISTS = " exists";
  static final String OPEN = " can be extended";
  private static final String DUTY = " demands ";
  private static final String OURS = "org.epifront.";

  private final SortedSet<String> lines = new TreeSet<>();

  private ApiListing() {}

  /** Records a release. Takes the product's folder, and the file to write. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    Files.write(Path.of(args[1]), of(Path.of(args[0])));
  }

  static boolean isDuty(String line) {
    return line.contains(DUTY);
  }

  static SortedSet<String> of(Path product) throws IOException, ClassNotFoundException {
    List<URL> urls = new ArrayList<>();
    Map<String, BundleManifest> bundles = new HashMap<>();
    List<String> classes = new ArrayList<>();
    try (Stream<Path> files = Files.list(product.resolve("plugins"))) {
      for (Path file : files.toList()) {
        urls.add(file.toUri().toURL());
        if (file.getFileName().toString().startsWith(OURS)) {
          try (var jar = new JarFile(file.toFile())) {
            var bundle = new BundleManifest(jar.getManifest());
            bundles.put(bundle.name(), bundle);
            jar.stream()
                .map(JarEntry::getName)
                .filter(name -> name.endsWith(".class"))
                .map(name -> name.replaceAll("\\.class$", "").replace('/', '.'))
                .filter(name -> bundle.api().contains(name.substring(0, name.lastIndexOf('.'))))
                .forEach(classes::add);
          }
        }
      }
    }
    var listing = new ApiListing();
    bundles.forEach((name, bundle) -> listing.addPackages(name, bundle, bundles));
    try (var loader =
        new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      for (String name : classes) {
        listing.addType(Class.forName(name, false, loader));
      }
    }
    return listing.lines;
  }

  private void addPackages(String name, BundleManifest bundle, Map<String, BundleManifest> all) {
    bundle.api().forEach(exported -> add(name + " gives " + exported));
    bundle.reexported().stream()
        .filter(all::containsKey)
        .forEach(other -> addPackages(name, all.get(other), all));
  }

  private void addType(Class<?> type) {
    for (Class<?> outer = type; outer != null; outer = outer.getEnclosingClass()) {
      if (!isVisible(outer.getModifiers())) {
        return;
      }
    }
    String name = type.getName();
    add(name + EXISTS);
    add(name + (type.isInterface() ? " is an interface" : " is a class"));
    List<Constructor<?>> constructors =
        Stream.of(type.getDeclaredConstructors()).filter(c -> isVisible(c.getModifiers())).toList();
    boolean open =
        !type.isSealed()
            && !Modifier.isFinal(type.getModifiers())
            && (type.isInterface() || !constructors.isEmpty());
    if (open) {
      add(name + OPEN);
    }
    constructors.forEach(
        c ->
            add(
                name
                    + " "
                    + access(c)
                    + "new"
                    + list(c.getGenericParameterTypes())
                    + thrown(c.getGenericExceptionTypes())));
    for (Class<?> owner : lineage(type).distinct().toList()) {
      if (!owner.equals(type) && isVisible(owner.getModifiers()) && !owner.equals(Object.class)) {
        add(name + " is a " + owner.getName());
      }
      if (owner.getName().startsWith(OURS)) {
        Stream.of(owner.getDeclaredFields()).forEach(field -> addField(name, field));
        Stream.of(owner.getDeclaredMethods()).forEach(method -> addMethod(name, method));
      }
    }
    if (open) {
      Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
          .filter(method -> Modifier.isAbstract(method.getModifiers()))
          .forEach(
              method -> add(name + DUTY + method.getName() + list(method.getParameterTypes())));
    }
  }

  private static Stream<Class<?>> lineage(Class<?> type) {
    Stream<Class<?>> parents =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
    return Stream.concat(Stream.of(type), parents.flatMap(ApiListing::lineage));
  }

  private void addField(String owner, Field field) {
    if (isVisible(field.getModifiers())) {
      add(
          owner
              + " "
              + access(field)
              + field.getName()
              + ": "
              + field.getGenericType().getTypeName());
    }
  }

  private void addMethod(String owner, Method method) {
    boolean ofEveryObject = method.getName().matches("equals|hashCode|toString");
    if (isVisible(method.getModifiers()) && !method.isSynthetic() && !ofEveryObject) {
      add(
          owner
              + " "
              + access(method)
              + method.getName()
              + list(method.getGenericParameterTypes())
              + (method.isVarArgs() ? "..." : "")
              + ": "
              + method.getGenericReturnType().getTypeName()
              + thrown(method.getGenericExceptionTypes()));
    }
  }

  /** Visitors and {@code match} gain a case with each new kind, so they are no promise. */
  private void add(String line) {
    if (line.contains("$Visitor") || line.contains(" match(")) {
      return;
    }
    lines.add(line.replace(OURS, "").replaceAll("java\\.(lang|util)\\.(?=[A-Z])", ""));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static String access(Member member) {
    String words =
        Modifier.toString(member.getModifiers() & (Modifier.PROTECTED | Modifier.STATIC));
    return words.isEmpty() ? "" : words + " ";
  }

  private static String thrown(Type[] exceptions) {
    return exceptions.length == 0 ? "" : " throws " + list(exceptions);
  }

  private static String list(Type[] types) {
    return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", ", "(", ")"));
  }
}
