<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>be.belpic.Belpic</id>
  <metadata_license>FSFAP</metadata_license>
  <name>Identity card</name>
  <name xml:lang="nl">Identiteitskaart</name>
  <name xml:lang="fr">Carte d'identité</name>
  <name xml:lang="de">Personalausweis</name>
  <summary>Log in and sign with a Belgian identity card</summary>
  <summary xml:lang="nl">Aanmelden en ondertekenen met een Belgische identiteitskaart</summary>
  <summary xml:lang="fr">Se connecter et signer avec une carte d'identité belge</summary>
  <summary xml:lang="de">Mit einem belgischen Personalausweis anmelden und signieren</summary>
  <description>
    <p>
      Shows and verifies a Belgian identity card, changes its PIN, and sets up your browser to log in to
      government sites. It signs documents with legal force, and tells whether a signed document can be relied on.
    </p>
    <p xml:lang="nl">
      Toont en controleert een Belgische identiteitskaart, wijzigt de pincode en stelt uw browser in om aan te melden
      op overheidssites. Het ondertekent documenten rechtsgeldig en zegt of een ondertekend document betrouwbaar is.
    </p>
    <p xml:lang="fr">
      Affiche et vérifie une carte d'identité belge, modifie son code PIN et configure votre navigateur pour les sites
      des autorités. Il signe des documents avec valeur légale et indique si un document signé est fiable.
    </p>
    <p xml:lang="de">
      Zeigt und prüft einen belgischen Personalausweis, ändert seine PIN und richtet Ihren Browser für die Anmeldung bei
      Behörden ein. Es signiert Dokumente rechtsverbindlich und sagt, ob ein signiertes Dokument verlässlich ist.
    </p>
  </description>
  <launchable type="desktop-id">belpic.desktop</launchable>
  <provides>
    <binary>belpic</binary>
    <library>libbelpic.so.1</library>
    <mediatype>application/x-eid</mediatype>
    <mediatype>application/pkcs7-signature</mediatype>
    <mediatype>application/pkcs7-mime</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
