package org.epifront.extensions;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.RegistryFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;

/** Asks Eclipse's extension registry, and installs plug-ins as bundles. */
final class OsgiRegistry implements Registry {
  @Override
  public void install(Path jar) throws IOException {
    BundleContext context = FrameworkUtil.getBundle(RegistryFactory.class).getBundleContext();
    try (InputStream in = Files.newInputStream(jar)) {
      // Starting resolves the bundle, and says what is missing if it cannot be.
      context.installBundle(jar.toUri().toString(), in).start(Bundle.START_TRANSIENT);
    } catch (BundleException e) {
      throw new Unfit("it is no bundle, or needs one that is missing", e);
    }
  }

  @Override
  public List<Declaration> declarations(String point) {
    return Arrays.stream(RegistryFactory.getRegistry().getConfigurationElementsFor(point))
        .sorted(
            Comparator.comparing(
                element -> !element.getContributor().getName().equals(Extensions.HOST)))
        .map(OsgiRegistry::declaration)
        .toList();
  }

  private static Declaration declaration(IConfigurationElement element) {
    return new Declaration(
        element.getContributor().getName(),
        String.valueOf(element.getAttribute("class")),
        () -> element.createExecutableExtension("class"));
  }
}
