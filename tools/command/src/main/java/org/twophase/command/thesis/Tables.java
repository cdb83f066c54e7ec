package org.twophase.command.thesis;

import static org.twophase.solve.Protection.Kind.LINK_K_ROUTE;
import static org.twophase.solve.Protection.Kind.LINK_LOCAL;
import static org.twophase.solve.Protection.Kind.LINK_SHARED;
import static org.twophase.solve.Protection.Kind.ROUTER;
import static org.twophase.solve.Protection.Kind.ROUTER_DEPENDENT;

import java.util.List;
import org.twophase.command.thesis.Table.Row;
import org.twophase.solve.Protection.Kind;
import org.twophase.solve.Ratios;

/**
 * The results of chapters 4 to 7 of S. Sengupta, <i>Efficient and Robust Routing of Highly Variable
 * Traffic</i> (MIT, 2005): the figures that it prints, and how each is computed here.
 */
final class Tables {
  private static final Row INTERMEDIATES =
      new Row("unprotected", "1 5 4 7 3 7", Backbone::intermediates);

  static final List<Table> ALL =
      List.of(
          new Table(
              List.of("4.1", "5.1", "6.1", "7.1"),
              "Size of the maps",
              List.of(
                  new Row(
                      "routers",
                      "108 315 87 161 79 141",
                      map -> Figure.exact(map.byRouter().routers().size())),
                  new Row(
                      "router links, each way",
                      "306 1944 322 656 294 748",
                      map -> Figure.exact(map.byRouter().arcs().size())),
                  new Row(
                      "cities",
                      "57 44 23 50 22 22",
                      map -> Figure.exact(map.byCity().routers().size())),
                  new Row(
                      "city links",
                      "59 83 38 88 37 42",
                      map -> Figure.exact(map.byCity().links().size())))),
          table(
              "4.2",
              "Throughput, in % of the bound on any scheme",
              new Row(
                  "two-phase",
                  "100.00 97.71 98.90 95.65 100.00 94.82",
                  map -> map.unprotected().over(map.ceiling()).percent()),
              new Row(
                  "pipe",
                  "5.39 3.76 7.33 5.97 13.15 10.44",
                  map -> map.compared("pipe").over(map.ceiling()).percent())),
          table("4.3", "Intermediates", INTERMEDIATES),
          table(
              "4.4",
              "Equal split ratios beside the best",
              new Row(
                  "equal / best",
                  "0.7756 0.3978 0.6137 0.6625 0.8908 0.7098",
                  map -> map.compared("equal").over(map.unprotected())),
              new Row(
                  "gain of the best, %",
                  "28.93 151.38 62.95 50.95 12.26 40.89",
                  map -> map.unprotected().over(map.compared("equal")).map(r -> 100 * (r - 1)))),
          table(
              "4.6",
              "Router-to-switch capacity, as a fraction of a node's links (given in the text of §4.6.3)",
              new Row("least for full throughput", "- - - - 0.10 0.30", 2, Backbone::accessNeeded),
              keptWithAccess(0.05, "- - - - - -"),
              keptWithAccess(0.1, "- - - - 1.0000 -"),
              keptWithAccess(0.2, "- - - - 1.0000 -"),
              keptWithAccess(0.3, "- - - - 1.0000 1.0000"),
              intermediatesWithAccess(0.05, "- - - - - -"),
              intermediatesWithAccess(0.3, "- - - - - -"),
              intermediatesWithAccess(0.6, "- - - - 3 7")),
          table(
              "5.5",
              "Freer schemes over two-phase routing (given in the text of §5.5.2)",
              freer(Ratios.PER_PAIR),
              freer(Ratios.DIRECT)),
          table(
              "6.2",
              "Throughput under router protection, over that without",
              kept(ROUTER, "0.9744 0.9683 0.9500 0.9677 0.9375 0.9369"),
              kept(ROUTER_DEPENDENT, "0.9750 0.9294~ 0.9524 0.9293~ 0.9412 0.9448"),
              new Row("limit (n-1)/n", "0.9825 0.9773 0.9565 0.9800 0.9545 0.9545", Tables::limit),
              new Row(
                  "router below the limit, %",
                  "0.82 0.92 0.68 1.26 1.79 1.85",
                  map -> map.kept(ROUTER).over(limit(map)).percentShort()),
              new Row(
                  "router-dependent / router",
                  "1.0006 0.9598~ 1.0025 0.9603~ 1.0039 1.0084",
                  map -> map.kept(ROUTER_DEPENDENT).over(map.kept(ROUTER)))),
          table(
              "6.3",
              "Throughput lost to router protection, %",
              lost(ROUTER, "2.56 3.17 5.00 3.23 6.25 6.31"),
              lost(ROUTER_DEPENDENT, "2.50 7.06~ 4.76 7.07~ 5.88 5.52")),
          table(
              "6.4",
              "Intermediates; under router protection, the fewest that take 95% of the traffic",
              INTERMEDIATES,
              main(ROUTER, "38 30 19 30 16 17"),
              main(ROUTER_DEPENDENT, "38 24~ 19 29~ 16 18")),
          table(
              "7.2",
              "Throughput under link protection, over that without",
              kept(LINK_LOCAL, "0.4422~ 0.6214~ 0.3855~ 0.6294~ 0.5461~ 0.4319~"),
              kept(LINK_K_ROUTE, "0.4415~ 0.5600~ 0.3763~ 0.5328~ 0.5390~ 0.4184~"),
              kept(LINK_SHARED, "0.4554~ 0.6182~ 0.3894~ 0.6459~ 0.5592~ 0.4492~")),
          table(
              "7.3",
              "Throughput lost to link protection, %",
              lost(LINK_LOCAL, "55.78~ 37.86~ 61.45~ 37.06~ 45.39~ 56.81~"),
              lost(LINK_K_ROUTE, "55.85~ 44.00~ 62.37~ 46.72~ 46.10~ 58.16~"),
              lost(LINK_SHARED, "54.46~ 38.18~ 61.06~ 35.41~ 44.08~ 55.08~")),
          table(
              "7.4",
              "Intermediates; under link protection, the fewest that take 95% of the traffic",
              INTERMEDIATES,
              main(LINK_LOCAL, "1~ 6~ 5~ 6~ 7~ 6~"),
              main(LINK_K_ROUTE, "1~ 4~ 3~ 2~ 3~ 1~"),
              main(LINK_SHARED, "1~ 7~ 5~ 7~ 9~ 6~")));

  private Tables() {}

  private static Table table(String number, String title, Row... rows) {
    return new Table(List.of(number), title, List.of(rows));
  }

  private static Row keptWithAccess(double fraction, String published) {
    return new Row(
        "throughput kept at " + fraction, published, 4, map -> map.keptWithAccess(fraction));
  }

  private static Row intermediatesWithAccess(double fraction, String published) {
    return new Row(
        "intermediates at " + fraction, published, map -> map.intermediatesWithAccess(fraction));
  }

  private static Row freer(Ratios ratios) {
    return new Row(
        ratios.label(),
        "1.0000 1.0000 1.0000 - 1.0000 1.0000",
        map -> map.withRatios(ratios).over(map.unprotected()));
  }

  private static Row kept(Kind kind, String published) {
    return new Row(kind.label(), published, map -> map.kept(kind));
  }

  private static Row lost(Kind kind, String published) {
    return new Row(kind.label(), published, map -> map.kept(kind).percentShort());
  }

  private static Row main(Kind kind, String published) {
    return new Row(kind.label(), published, map -> map.mainIntermediates(kind));
  }

  /** What {@code router} keeps at most, with n routers (§6.3.3). */
  private static Figure limit(Backbone map) {
    return Figure.exact(1 - 1.0 / map.byCity().routers().size());
  }
}
