# language: de
@patient-summary
Funktionalität: Die Patientenkurzakte im Ausland

  Grundlage:
    Angenommen eine Patientin mit diesen Angaben:
      | Titel        | Dr.        |
      | Vorname      | Käthe      |
      | Nachname     | Übungsfall |
      | Geburtsdatum | 1958-02-09 |
      | Geschlecht   | weiblich   |
    Und die ePKA nennt diese Diagnosen:
      | Bezeichnung              | Code   | Datum |
      | Diabetes mellitus Typ II | E11.90 | 2012  |
    Und die ePKA nennt diese Medikamente:
      | Bezeichnung      | Code    | Dosierung |
      | Metformin 500 mg | A10BA02 | 1-0-1-0   |
    Und die Patientin erteilt den Niederlanden Zugriff
    Und eine Ärztin in den Niederlanden

  Szenario: Die Ärztin liest die Akte
    Wenn die Ärztin identifiziert die Patientin
    Dann die Patientin ist identifiziert
    Wenn die Ärztin sucht die Patientenkurzakte
    Dann die Patientenkurzakte ist als CDA und PDF gelistet
    Wenn die Ärztin ruft die Patientenkurzakte als CDA und PDF ab
    Dann die angeforderten Dokumente werden geliefert
    Und das CDA nennt die Patientin
    Und das CDA ist gültig
    Und das CDA hat "Übungsfall" bei XPath "//hl7:patient/hl7:name/hl7:family"
    Und das PDF enthält "Metformin 500 mg"

  Szenario: Nach einer Stunde endet der Zugriff
    Angenommen die Ärztin hat die Patientin identifiziert
    Wenn 1 Stunde vergeht
    Und die Ärztin sucht die Patientenkurzakte
    Dann die Anfrage wird mit ERROR_NO_CONSENT abgelehnt
    Und das Journal nennt die Ursache "entitlement for NL expired"

  Szenariogrundriss: Eine Störung trifft nur die nächste Anfrage
    Angenommen <Störung>
    Wenn die Ärztin identifiziert die Patientin
    Dann <Folge>
    Und das Journal nennt die Ursache "<Ursache>"
    Wenn die Ärztin identifiziert die Patientin
    Dann die Anfrage gelingt

    Beispiele:
      | Störung                                                               | Folge                                                          | Ursache                 |
      | Land A beantwortet die nächste Anfrage mit einem Verbindungsabbruch   | es kommt keine brauchbare Antwort                              | connection was reset    |
      | das nationale System fällt für die nächste Identifikation aus         | die Anfrage wird mit ERROR_PI_REGISTRY_NOT_AVAILABLE abgelehnt | ePA IBM does not answer |
      | Land B sendet die nächste Anfrage mit dem Siegel eines anderen Landes | die Antwort ist der SOAP-Fehler "Invalid Security Token"       | the IdA is signed by MT |
