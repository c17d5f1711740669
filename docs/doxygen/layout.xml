<doxygenlayout version="1.0">
  <navindex>
    <tab type="mainpage" visible="yes" title="Overview"/>
    <tab type="pages" visible="yes" title="Manual" intro="One topic a page."/>
    <tab type="modules" visible="yes" title="Reference" intro="The public API, by topic."/>
    <tab type="classlist" visible="yes" title="Structs" intro="Every public struct and union."/>
    <tab type="filelist" visible="yes" title="Headers" intro="lika/lika.h includes all but sim.h."/>
    <tab type="globals" visible="yes" title="Index" intro="Every public name."/>
  </navindex>
  <!-- A topic opens with its rules, not with its list of names. -->
  <group>
    <detaileddescription title="About"/>
    <memberdecl>
      <nestedgroups visible="yes" title="Topics"/>
      <functions title=""/>
      <classes visible="yes" title="Structs"/>
      <enums title=""/>
      <typedefs title=""/>
      <defines title=""/>
      <variables title="Objects"/>
      <membergroups visible="yes"/>
    </memberdecl>
    <memberdef>
      <functions title="Functions"/>
      <enums title="Enumerations"/>
      <typedefs title="Typedefs"/>
      <defines title="Macros"/>
      <variables title="Objects"/>
    </memberdef>
  </group>
</doxygenlayout>
