# language: de
@browser
Funktionalität: Das Portal, mit deutschen Schritten

  Szenario: Eine Ärztin identifiziert die Patientin
    Angenommen eine Patientin namens "Thea" "Prüfstein"
    Und die Praxis speichert eine ePKA
    Wenn die Patientin den Niederlanden Zugriff erteilt
    Und ich die Seite "/portal" öffne
    Und ich "Netherlands" in der Liste "Country" wähle
    Und ich das Feld "KVNR" mit "${patientId}" ausfülle
    Und ich das Feld "Access code" mit "${accessCode}" ausfülle
    Dann zeigt die Seite "Prüfstein" nicht
    Wenn ich auf "Identify patient" klicke
    Dann zeigt die Seite "Prüfstein"
    Und das Journal zeigt eine erfolgreiche Identifikation
