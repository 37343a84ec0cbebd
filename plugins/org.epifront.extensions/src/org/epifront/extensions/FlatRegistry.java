package org.epifront.extensions;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads each {@code plugin.xml} of a flat class path. */
final class FlatRegistry implements Registry {
  private static final String FILE = "plugin.xml";

  private final Map<String, List<Declaration>> byPoint = new HashMap<>();
  private final ClassLoader parent = FlatRegistry.class.getClassLoader();

  FlatRegistry() {
    try {
      for (URL file : Collections.list(parent.getResources(FILE))) {
        // Every command pays for this, and most of the files are Eclipse's own.
        try (InputStream in = file.openStream()) {
          if (new String(in.readAllBytes(), StandardCharsets.UTF_8).contains(Extensions.HOST)) {
            read(file, "the class path", parent);
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void install(Path jar) throws IOException {
    var loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, parent);
    URL file = loader.findResource(FILE);
    if (file == null) {
      throw new Unfit("it is not a jar with a " + FILE, null);
    }
    read(file, String.valueOf(jar.getFileName()), loader);
  }

  @Override
  public List<Declaration> declarations(String point) {
    return byPoint.getOrDefault(point, List.of());
  }

  private void read(URL file, String contributor, ClassLoader loader) throws IOException {
    for (Element extension : elements(parse(file).getElementsByTagName("extension"))) {
      for (Element element : elements(extension.getChildNodes())) {
        String name = element.getAttribute("class");
        byPoint
            .computeIfAbsent(extension.getAttribute("point"), point -> new ArrayList<>())
            .add(
                new Declaration(
                    contributor,
                    name,
                    () -> loader.loadClass(name).getConstructor().newInstance()));
      }
    }
  }

  private static Element parse(URL file) throws IOException {
    try (InputStream in = file.openStream()) {
      var factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      var builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(in).getDocumentElement();
    } catch (ParserConfigurationException | SAXException e) {
      throw new Unfit("its " + FILE + " cannot be read", e);
    }
  }

  private static List<Element> elements(NodeList nodes) {
    return IntStream.range(0, nodes.getLength())
        .mapToObj(nodes::item)
        .filter(Element.class::isInstance)
        .map(Element.class::cast)
        .toList();
  }
}
