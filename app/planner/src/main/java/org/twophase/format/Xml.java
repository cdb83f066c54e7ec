package org.twophase.format;

import static com.google.common.collect.ImmutableList.toImmutableList;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.LocatorImpl;

/** An XML element that knows its line. Namespaces are ignored, and no entity is ever loaded. */
final class Xml {
  private final String name;
  private final int line;
  private final Map<String, String> attributes = new HashMap<>();
  private final List<Xml> children = new ArrayList<>();
  private final StringBuilder text = new StringBuilder(0);

  private Xml(String name, int line) {
    this.name = name;
    this.line = line;
  }

  /** Returns the document's root. */
  static Xml parse(String text) {
    TreeBuilder builder = new TreeBuilder();
    // XML allows nothing before its declaration, but a pasted file often has a blank line there.
    String document = text.stripLeading();
    builder.linesSkipped = Tokens.lineBreaks(text.substring(0, text.length() - document.length()));
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      SAXParser parser = factory.newSAXParser();
      parser.setProperty("http://xml.org/sax/properties/lexical-handler", builder);
      parser.parse(new InputSource(new StringReader(document)), builder);
    } catch (SAXException | IOException e) {
      int line =
          e instanceof SAXParseException
              ? builder.linesSkipped + Math.max(1, ((SAXParseException) e).getLineNumber())
              : builder.line();
      throw new BadInputException(
          "line " + line + ": " + e.getMessage() + " Correct the XML there", e);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
    return builder.open.element().children.get(0);
  }

  String name() {
    return name;
  }

  int line() {
    return line;
  }

  /** The text directly inside it, trimmed. */
  String text() {
    return text.toString().strip();
  }

  Optional<String> optionalAttribute(String key) {
    return Optional.ofNullable(attributes.get(key));
  }

  String attribute(String key) {
    return optionalAttribute(key).orElseThrow(() -> fault("has no " + key + "=\"...\"; add it"));
  }

  List<Xml> children(String childName) {
    return children.stream().filter(each -> each.name.equals(childName)).collect(toImmutableList());
  }

  /** The only child of that name, if there is one. */
  Optional<Xml> optionalChild(String childName) {
    List<Xml> found = children(childName);
    if (found.size() > 1) {
      throw found.get(1).fault("is the second in its <" + name + ">; keep one");
    }
    return found.stream().findFirst();
  }

  Xml child(String childName) {
    return optionalChild(childName).orElseThrow(() -> fault("has no <" + childName + ">; add it"));
  }

  /** Refuses other children, since a misspelt one would silently change the result. */
  void allowOnly(String... names) {
    List<String> known = List.of(names);
    for (Xml child : children) {
      if (!known.contains(child.name)) {
        throw child.fault(
            "cannot be read inside <"
                + name
                + ">; "
                + Names.suggest(child.name, known, "remove it"));
      }
    }
  }

  /** The fault whose description goes on from this element's name. */
  BadInputException fault(String predicate) {
    return new BadInputException("line " + line + ": <" + name + "> " + predicate);
  }

  private static final class TreeBuilder extends DefaultHandler2 {
    private final Deque<Xml> open = new ArrayDeque<>(List.of(new Xml("", 0)));
    private Locator locator = new LocatorImpl();
    private int linesSkipped;
    private int elements;

    @Override
    public void setDocumentLocator(Locator locator) {
      this.locator = locator;
    }

    /** Entities can only be declared in a DOCTYPE, and this is called before any of it is read. */
    @Override
    public void startDTD(String name, String publicId, String systemId) {
      throw new BadInputException(
          "line " + line() + ": a DOCTYPE is not read, as it can pull in other files; remove it");
    }

    @Override
    public void startElement(String uri, String name, String qualified, Attributes attributes) {
      Limits.checkDepth(open.size(), line());
      Limits.checkItems(++elements, line());
      Xml element = new Xml(name, line());
      for (int i = 0; i < attributes.getLength(); i++) {
        element.attributes.put(attributes.getQName(i), attributes.getValue(i));
      }
      open.element().children.add(element);
      open.push(element);
    }

    @Override
    public void endElement(String uri, String name, String qualified) {
      open.pop();
    }

    @Override
    public void characters(char[] characters, int start, int length) {
      open.element().text.append(characters, start, length);
    }

    private int line() {
      return linesSkipped + locator.getLineNumber();
    }
  }
}
