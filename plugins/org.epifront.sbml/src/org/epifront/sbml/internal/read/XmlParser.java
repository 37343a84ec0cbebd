package org.epifront.sbml.internal.read;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.CharBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.epifront.model.ModelException;
import org.epifront.model.source.Span;
import org.epifront.sbml.internal.SbmlVocabulary;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Reads XML with the JDK's parser. Nothing outside the file is ever opened: an external document
 * type is not loaded, and a file that declares or uses an entity is refused. Notes are kept as
 * plain text. Annotations are passed over, but Epifront's own become attributes of their owner.
 */
public final class XmlParser extends DefaultHandler2 {
  /** Stands for {@code <sep/>} in the text of a number. */
  static final String SEPARATOR = "|";

  private static final int DEEPEST = 400;

  /**
   * The JDK's own limits differ from one version to the next. Depth is limited here, with a clear
   * message, and the only entities that get through are the five that XML predefines.
   */
  private static final List<String> LIFTED_LIMITS =
      List.of(
          "maxElementDepth",
          "entityExpansionLimit",
          "entityReplacementLimit",
          "maxGeneralEntitySizeLimit",
          "totalEntitySizeLimit");

  /** As in Java 17. The parser's time grows with the square of their number. */
  private static final int MOST_ATTRIBUTES = 10_000;

  private final Element document = new Element("", "", 0);
  private final Deque<Element> open = new ArrayDeque<>(List.of(document));
  private @Nullable Locator locator;

  /** How deep the parser is within notes or an annotation. */
  private int aside;

  private XmlParser() {}

  /** The root element. */
  public static Element parse(byte[] content) {
    XmlParser handler = new XmlParser();
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
      factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      SAXParser parser = factory.newSAXParser();
      parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      for (String limit : LIFTED_LIMITS) {
        parser.setProperty("jdk.xml." + limit, "0");
      }
      parser.setProperty("jdk.xml.elementAttributeLimit", String.valueOf(MOST_ATTRIBUTES));
      parser.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
      parser.setProperty("http://xml.org/sax/properties/declaration-handler", handler);
      parser.parse(new ByteArrayInputStream(content), handler);
    } catch (SAXParseException e) {
      throw malformed(
          "at line "
              + Math.max(1, e.getLineNumber())
              + ", column "
              + Math.max(1, e.getColumnNumber()));
    } catch (SAXException | IOException e) {
      throw malformed("in the encoding that it names");
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("The JDK's XML parser cannot be made safe", e);
    }
    return handler.document.children().get(0);
  }

  private static ModelException malformed(String place) {
    return new ModelException(
        "sbml-invalid",
        "The file is not well-formed XML %s, so it is not SBML. Look there for a tag or a quote that is not closed, or a bare `&` or `<`; or save the file again from the tool that wrote it."
            .formatted(place),
        Span.NONE);
  }

  @Override
  public void setDocumentLocator(Locator place) {
    locator = place;
  }

  @Override
  public void startElement(String namespace, String name, String qualified, Attributes attributes) {
    Element parent = open.element();
    if (aside > 0 || (name.startsWith("annotation") && parent != document)) {
      aside++;
      boolean own = namespace.equals(SbmlVocabulary.OWN_NAMESPACE);
      for (int i = 0; own && i < attributes.getLength(); i++) {
        parent.set("epifront:" + attributes.getLocalName(i), attributes.getValue(i));
      }
      return;
    }
    Element element = here(namespace, name);
    for (int i = 0; i < attributes.getLength(); i++) {
      String space = attributes.getURI(i).isEmpty() ? "" : attributes.getURI(i) + " ";
      element.set(space + attributes.getLocalName(i), attributes.getValue(i));
    }
    if (open.size() > DEEPEST) {
      throw element.unsupported("nesting more than " + DEEPEST + " elements deep");
    }
    if (name.equals("sep")) {
      parent.append(SEPARATOR);
    }
    parent.add(element);
    open.push(element);
    aside = name.equals("notes") || name.equals("message") ? 1 : 0;
  }

  @Override
  public void endElement(String namespace, String name, String qualified) {
    if (aside == 0 || (--aside == 0 && !name.startsWith("annotation"))) {
      open.pop();
    } else if (open.element().is("notes")) {
      open.element().append(" ");
    }
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    if (aside == 0 || open.element().is("notes")) {
      open.element().append(CharBuffer.wrap(characters, start, length));
    }
  }

  @Override
  public void internalEntityDecl(String name, String value) {
    skippedEntity(name);
  }

  @Override
  public void externalEntityDecl(String name, String publicId, String systemId) {
    skippedEntity(name);
  }

  @Override
  public void skippedEntity(String name) {
    throw here("", name)
        .unsupported(
            "the XML entity `"
                + Element.excerpt(name)
                + "` of a DOCTYPE, which is never resolved,");
  }

  private Element here(String namespace, String name) {
    return new Element(namespace, name, locator == null ? 0 : locator.getLineNumber());
  }
}
