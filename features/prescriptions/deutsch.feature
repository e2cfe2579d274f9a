# language: de
@prescriptions
Funktionalität: Ein Rezept im Ausland einlösen

  Grundlage:
    Angenommen eine Patientin
    Und die Patientin hat diese Rezepte:
      | PZN      | Substitution | Dosierung |
      | 99900016 | erlaubt      | 1-0-0     |
      | 99900039 | verboten     | 0-0-1     |
    Und die Patientin öffnet die Rezepte für Belgien
    Und eine Apothekerin in Belgien

  Szenario: Die Apothekerin gibt ein belgisches Präparat ab
    Wenn die Apothekerin identifiziert die Patientin
    Und die Apothekerin sucht Rezepte
    Dann die Liste enthält beide Rezepte
    Wenn die Apothekerin ruft beide Rezepte als CDA und PDF ab
    Dann die Antwort liefert beide Rezepte als CDA und PDF
    Und das Arzneimittel "BE-0302" ist für Rezept 2 ausgeschlossen
    Wenn die Apothekerin gibt das Arzneimittel "BE-0101" für Rezept 1 ab
    Dann die Übermittlung wird angenommen
    Und die eDispensation ist gültig
    Und Rezept 1 ist eingelöst
    Und Rezept 2 ist in Einlösung

  Szenario: Ohne Abruf keine Abgabe
    Wenn die Apothekerin beliefert Rezept 1
    Dann die Antwort hat einen Fehler, mit:
      | Code | ERROR_NO_CONSENT                                                        |
      | Ort  | The german eDispensation service did respond with HTTP status code 403. |
    Und das Journal nennt die Ursache "BE has not retrieved"
    Und Rezept 1 ist offen
