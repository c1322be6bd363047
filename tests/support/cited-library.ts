/** A small library of invented works, for the tests of citing. */
export const CITED_LIBRARY = String.raw`
@article{ash2001tides, author = {Ash, Mara and Birch, Tom}, title = {Tides of the {Baltic} Shelf}, journal = {Coastal Letters},
  year = 2001, volume = 12, number = 3, pages = {101--118}, doi = {10.5555/tides}}
@book{berg1999maps, author = {van der Berg, Jan}, title = {Maps and their makers}, publisher = {Quay Press}, address = {Leiden},
  year = 1999, edition = 2}
@article{cole2010salt, author = {Cole, Ida}, title = {Salt in the marsh}, journal = {Wetlands Today}, year = 2010}
@article{cole2010wind, author = {Cole, Ida}, title = {Wind over the marsh}, journal = {Wetlands Today}, year = 2010}
@misc{odd+, author = {Müller, Zoë}, title = {On <img src=x onerror=alert(1)> \& *stars*}, year = 2020}
`;

/** A CSL style whose citations are the titles in braces. */
export const TITLE_STYLE = `<?xml version="1.0" encoding="utf-8"?>
<style xmlns="http://purl.org/net/xbiblio/csl" class="in-text" version="1.0">
  <info><title>Titles</title><id>titles</id></info>
  <citation><layout prefix="{" suffix="}" delimiter="/"><text variable="title"/></layout></citation>
  <bibliography><layout><text variable="title" font-weight="bold"/></layout></bibliography>
</style>`;
