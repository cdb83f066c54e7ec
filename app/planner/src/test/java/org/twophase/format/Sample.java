package org.twophase.format;

/** One network in each format: Oslo, Zürich and Rome in a line, at 2.5 Gbit/s and 622 Mbit/s. */
enum Sample {
  JSON(
      """
      {"nodes": [{"id": "Oslo"}, {"id": "Zürich"}, {"id": "Rome"}],
       "links": [{"from": "Oslo", "to": "Zürich", "capacity": "2.5G", "delay": 7.5},
                 {"from": "Zürich", "to": "Rome", "capacity": 622}]}
      """),
  CSV(
      """
      from,to,capacity,delay
      Oslo,Zürich,2.5G,7.5
      Zürich,Rome,622,
      """),
  GRAPHML(
      """
      <?xml version="1.0" encoding="utf-8"?>
      <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="n" for="node" attr.name="label"/>
        <key id="s" for="edge" attr.name="LinkSpeedRaw"><default>622e6</default></key>
        <graph edgedefault="undirected">
          <node id="0"><data key="n">Oslo</data></node>
          <node id="1"><data key="n">Zürich</data></node>
          <node id="Rome"/>
          <edge source="0" target="1"><data key="s">2500000000.0</data></edge>
          <edge source="1" target="Rome"/>
        </graph>
      </graphml>
      """),
  GML(
      """
      Creator "a test"
      graph [ comment "one" comment "two"
        # Drawn from memory.
        node [ id 0 label "Oslo" graphics [ x 1.0 y -2 ] ]
        node [ id 1 label "Z&#252;rich" ]
        node [ id 2 label "Rome" ]
        edge [ source 0 target 1 LinkSpeedRaw 2500000000.0 ]
        edge [ source 1 target 2 LinkLabel "Leased, 622 Mbps" ]
      ]
      """),
  DOT(
      """
      /* Drawn from
         memory. */
      digraph topology {
        Oslo[type=switch,mac="20:00:00:00:00:01"];
        edge [cost=0, capacity="2.5Gbps"]
        Oslo->Zürich -> Oslo;
        Zürich -> Rome [capacity=622]; // leased
        "Rome" -> Zürich [capacity="622Mbps"];
      }
      """),
  SNDLIB_XML(
      """
      <?xml version="1.0" encoding="ISO-8859-1"?>
      <network xmlns="http://sndlib.zib.de/network" version="1.0">
       <meta><unit>MBITPERSEC</unit></meta>
       <networkStructure>
        <nodes><node id="Oslo"/><node id="Zürich"/><node id="Rome"/></nodes>
        <links>
         <link id="L1"><source>Oslo</source><target>Zürich</target>
          <preInstalledModule><capacity>2500.0</capacity><cost>9</cost></preInstalledModule>
          <additionalModules><addModule><capacity>40000</capacity></addModule></additionalModules>
         </link>
         <link id="L2"><source>Zürich</source><target>Rome</target>
          <preInstalledModule><capacity>622</capacity></preInstalledModule></link>
        </links>
       </networkStructure>
      </network>
      """),
  SNDLIB_NATIVE(
      """
      ?SNDlib native format; type: network; version: 1.0
      META (
        origin = memory (mostly)
        unit = MBITPERSEC
      )
      NODES (
        Oslo ( 10.7 59.9 )
        Zürich ( 8.5 47.4 )
        Rome
      )
      # <link_id> ( <source> <target> ) ...
      LINKS (
        L1 ( Oslo Zürich ) 2500.00 9.00 0.00 0.00 ( 40000.00 1.00 )
        L2 ( Zürich Rome ) 622 0 0 0 ( )
      )
      """),
  REPETITA(
      """
      NODES 3
      label x y
      Oslo 10.7 59.9
      Zürich 8.5 47.4
      Rome 12.5 41.9

      EDGES 4
      label src dest weight bw delay
      e0 0 1 10 2500000 7500
      e1 1 2 40 622000 3400
      e2 1 0 10 2500000 7500
      e3 2 1 40 622000 3400
      """),
  ONOS(
      """
      {"devices": {"of:3": {"basic": {"name": "Rome"}}},
       "ports": {"of:3/1": {"bandwidthCapacity": {"capacityMbps": 622}}},
       "links": {"of:1/2-of:2/2": {"basic": {"bandwidth": 10000, "latency": 7500000}},
                 "of:2/3-of:3/1": {"basic": {}}},
       "apps": {"org.twophase": {"backbone": {
         "routers": {"of:1": {"name": "Oslo"}, "of:2": {"name": "Zürich"}, "of:3": {}},
         "capacities": {"of:1/2": "2.5G", "of:2/2": 2500}}}}}
      """);

  final String text;

  Sample(String text) {
    this.text = text;
  }
}
