// A `.prj` file names its datum, but seldom says how far that lies from WGS 84: up to a kilometre, for an old one.

/**
 * Helmert parameters from the EPSG dataset (IOGP), by ESRI's name or OGC's, for widespread datums that proj4 lacks or
 * needs a grid file for. Each is a mean over a country, and good to some tens of metres or better.
 */
const SHIFTS: readonly (readonly [name: RegExp, parameters: string])[] = [
  [/^North_American_(Datum_)?1927$/i, '-8,160,176'],
  [/^Tokyo$/i, '-146.414,507.337,680.507'],
  [/^Deutsches_Hauptdreiecksnetz$/i, '598.1,73.7,418.2,0.202,0.045,-2.455,6.7'],
  [/^European_(Datum_)?1950$/i, '-87,-98,-121'],
  [/^(NTF|Nouvelle_Triangulation_Francaise)$/i, '-168,-60,320'],
  [/^Monte_Mario$/i, '-104.1,-49.1,-9.9,0.971,-2.917,0.714,-11.68'],
  [/^(MGI|Militar.Geographische.Institut)$/i, '577.326,90.129,463.919,5.137,1.474,5.297,2.4232'],
  [/^(GGRS|Greek_Geodetic_Reference_System)_1987$/i, '-199.87,74.79,246.62'],
  [/^Hungarian_(Datum_)?1972$/i, '52.17,-71.82,-14.9'],
  [/^(TM75|Geodetic_Datum_of_1965)$/i, '482.5,-130.6,564.6,-1.042,-0.214,-0.631,8.15'],
  [/^Australian_(Geodetic_Datum_)?19(66|84)$/i, '-133,-48,148'],
  [/^South_American_(Datum_)?1969$/i, '-57,1,-41'],
  [/^Provisional_S(outh)?_American_(Datum_)?1956$/i, '-288,175,-376'],
  [/^Indian_1975$/i, '209,818,290'],
  [/^Arc_1960$/i, '-160,-6,-302'],
  [/^Cape$/i, '-136,-108,-292'],
];

const BARE_DATUM = /DATUM\["(?:D_)?([^"]*)",\s*(SPHEROID\[[^[\]]*(?:\[[^\]]*\])?\])(?!,\s*TOWGS84)/;

/** The new name keeps proj4 from applying its own idea of the datum. */
export function withDatumShift(wkt: string): string {
  return wkt.replace(BARE_DATUM, (datum, name: string, spheroid: string) => {
    const shift = SHIFTS.find(([pattern]) => pattern.test(name));
    return shift ? `DATUM["shifted",${spheroid},TOWGS84[${shift[1]}]` : datum;
  });
}
