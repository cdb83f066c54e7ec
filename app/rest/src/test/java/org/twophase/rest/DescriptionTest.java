package org.twophase.rest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import javax.ws.rs.core.MediaType;
import org.glassfish.jersey.server.model.Parameter;
import org.glassfish.jersey.server.model.Resource;
import org.glassfish.jersey.server.model.ResourceMethod;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds openapi.json to the routes as Jersey reads them from the resources. */
class DescriptionTest {
  private static JsonNode description;

  private record Route(
      String method, String path, List<String> query, List<String> takes, List<String> gives) {}

  @BeforeAll
  static void read() throws IOException {
    description = new ObjectMapper().readTree(new DescriptionResource().read());
  }

  @Test
  void itListsEveryRouteWithItsParametersAndTypesAndNoOther() {
    List<Route> served = new ArrayList<>();
    new RestApplication()
        .getClasses().stream()
            .map(Resource::from)
            .filter(Objects::nonNull)
            .forEach(resource -> collect(resource, "", served));
    List<Route> described = new ArrayList<>();
    description
        .get("paths")
        .fields()
        .forEachRemaining(
            path ->
                path.getValue()
                    .fields()
                    .forEachRemaining(
                        each ->
                            described.add(route(each.getKey(), path.getKey(), each.getValue()))));

    assertThat(described).isNotEmpty().containsExactlyInAnyOrderElementsOf(served);
  }

  @Test
  void everyReferenceLeadsSomewhere() {
    assertThat(description.findValuesAsText("$ref"))
        .isNotEmpty()
        .allMatch(reference -> description.at(reference.substring(1)).isObject());
  }

  private static void collect(Resource resource, String parent, List<Route> routes) {
    String path = (parent + "/" + resource.getPath()).replaceAll("/+", "/");
    assertThat(resource.getResourceLocator()).as("routes hidden behind %s", path).isNull();
    for (ResourceMethod method : resource.getResourceMethods()) {
      routes.add(
          new Route(
              method.getHttpMethod().toLowerCase(Locale.ROOT),
              path,
              sorted(
                  method.getInvocable().getParameters().stream()
                      .filter(parameter -> parameter.getSource() != Parameter.Source.ENTITY)
                      .map(Parameter::getSourceName)),
              sorted(method.getConsumedTypes().stream().map(MediaType::toString)),
              sorted(method.getProducedTypes().stream().map(MediaType::toString))));
    }
    resource.getChildResources().forEach(child -> collect(child, path, routes));
  }

  private static Route route(String method, String path, JsonNode operation) {
    return new Route(
        method,
        path,
        sorted(
            Streams.stream(operation.path("parameters"))
                .map(parameter -> resolve(parameter).get("name").asText())),
        types(operation.path("requestBody")),
        types(resolve(operation.at("/responses/200"))));
  }

  private static List<String> types(JsonNode message) {
    return sorted(Streams.stream(message.path("content").fieldNames()));
  }

  private static JsonNode resolve(JsonNode node) {
    return node.has("$ref") ? description.at(node.get("$ref").asText().substring(1)) : node;
  }

  private static List<String> sorted(Stream<String> names) {
    return names.sorted().toList();
  }
}
