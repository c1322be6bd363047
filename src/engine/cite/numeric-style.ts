/** A CSL style with bracketed numbers in order of first use, as in much of physics and engineering: [1], [2–4]. */
export const NUMERIC_STYLE = `<?xml version="1.0" encoding="utf-8"?>
<style xmlns="http://purl.org/net/xbiblio/csl" class="in-text" version="1.0" page-range-format="expanded">
  <info><title>Numeric</title><id>clipbib-numeric</id></info>
  <macro name="creators">
    <names variable="author">
      <name and="text" initialize-with=". " delimiter=", "/>
      <label form="short" prefix=", "/>
      <substitute><names variable="editor"/><names variable="translator"/></substitute>
    </names>
  </macro>
  <macro name="title">
    <choose>
      <if type="book thesis report periodical" match="any"><text variable="title" font-style="italic"/></if>
      <else><text variable="title" quotes="true"/></else>
    </choose>
  </macro>
  <macro name="container">
    <group delimiter=" ">
      <choose><if type="chapter paper-conference entry-encyclopedia" match="any"><text term="in"/></if></choose>
      <text variable="container-title" font-style="italic"/>
    </group>
  </macro>
  <macro name="edition">
    <choose>
      <if is-numeric="edition">
        <group delimiter=" "><number variable="edition" form="ordinal"/><text term="edition" form="short"/></group>
      </if>
      <else><text variable="edition"/></else>
    </choose>
  </macro>
  <citation collapse="citation-number">
    <sort><key variable="citation-number"/></sort>
    <layout prefix="[" suffix="]" delimiter=", ">
      <group delimiter=", ">
        <text variable="citation-number"/>
        <group delimiter=" "><label variable="locator" form="short"/><text variable="locator"/></group>
      </group>
    </layout>
  </citation>
  <bibliography second-field-align="flush" et-al-min="7" et-al-use-first="3">
    <layout>
      <text variable="citation-number" prefix="[" suffix="]"/>
      <group delimiter=", " suffix=".">
        <text macro="creators"/>
        <text macro="title"/>
        <text macro="container"/>
        <names variable="editor"><name and="text" initialize-with=". "/><label form="short" prefix=", "/></names>
        <text macro="edition"/>
        <group delimiter=" "><text term="volume" form="short"/><text variable="volume"/></group>
        <group delimiter=" "><text term="issue" form="short"/><text variable="issue"/></group>
        <group delimiter=" "><text variable="genre"/><text variable="number"/></group>
        <choose>
          <if type="article-journal article" match="none">
            <group delimiter=": "><text variable="publisher-place"/><text variable="publisher"/></group>
          </if>
        </choose>
        <group delimiter=" "><label variable="page" form="short"/><text variable="page"/></group>
        <date variable="issued"><date-part name="year"/></date>
      </group>
      <choose>
        <if variable="DOI"><text variable="DOI" prefix=" https://doi.org/"/></if>
        <else><text variable="URL" prefix=" "/></else>
      </choose>
    </layout>
  </bibliography>
</style>`;
