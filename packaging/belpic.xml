<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-eid">
    <comment>Belgian identity card</comment>
    <comment xml:lang="nl">Belgische identiteitskaart</comment>
    <comment xml:lang="fr">Carte d'identité belge</comment>
    <comment xml:lang="de">Belgischer Personalausweis</comment>
    <icon name="belpic"/>
    <glob pattern="*.eid"/>
  </mime-type>
</mime-info>
