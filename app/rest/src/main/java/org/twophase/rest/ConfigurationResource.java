package org.twophase.rest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import javax.ws.rs.Consumes;
import javax.ws.rs.GET;
import javax.ws.rs.PUT;
import javax.ws.rs.Path;
import javax.ws.rs.Produces;
import javax.ws.rs.core.MediaType;
import org.twophase.format.JsonFile;

/** The app's part of ONOS's network configuration. */
@Path("configuration")
@Produces(MediaType.APPLICATION_JSON)
public final class ConfigurationResource extends Resource {
  @GET
  public ObjectNode read() {
    return service().configuration();
  }

  @PUT
  @Consumes(MediaType.APPLICATION_JSON)
  public ObjectNode replace(byte[] body) {
    service().configure(JsonFile.parse("the body", body));
    return read();
  }
}
