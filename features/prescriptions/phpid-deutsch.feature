# language: de
@prescriptions
Funktionalität: Eine PhPID beantragen

  Szenario: Die Prüfstelle lehnt einen Antrag ab
    Angenommen für das Arzneimittel "BE-0101" wird eine PhPID beantragt
    Wenn die Prüfstelle setzt den PhPID-Antrag auf in Bearbeitung
    Dann der PhPID-Antrag ist in Bearbeitung
    Wenn die Prüfstelle setzt den PhPID-Antrag auf abgelehnt
    Dann der PhPID-Antrag ist abgelehnt
