# language: de
@network
Funktionalität: Patienten aus anderen Ländern in Deutschland

  Szenario: Eine Ärztin findet eine Spanierin über die regionalen Kennungen
    Angenommen die Demopatientin aus Spanien
    Und eine Ärztin in Deutschland
    Wenn die Ärztin sucht über "Regional ids"
    Und die Ärztin identifiziert die Patientin
    Dann die zurückgegebene Kennung ist "BBBBBBBBZZ999001" mit der Wurzel "2.16.724.4.40"
    Wenn die Ärztin holt die Patientenkurzakte als CDA
    Dann das CDA nennt die Patientin
    Und das Journal nennt Spanien als Land A

  Szenario: Zypern verlangt das Geburtsdatum
    Angenommen ein Patient in Zypern
    Wenn der Arzt lässt das Feld Geburtsdatum leer
    Und der Arzt identifiziert den Patienten
    Dann die Anfrage wird mit ERROR_PI_MISSING_REQUIRED_FIELDS abgelehnt
    Und das Journal nennt die Ursache "the search lacks the birthDate"

  Szenario: Ein Däne widerspricht
    Angenommen ein Patient in Dänemark
    Und der Patient hat eine Patientenkurzakte
    Und der Patient widerspricht dem Zugriff auf die Patientenkurzakte
    Wenn der Arzt sucht die Patientenkurzakte
    Dann die Anfrage wird mit ERROR_GENERIC abgelehnt
    Und das Journal nennt die Ursache "has opted out"

  Szenario: Ein portugiesisches Rezept braucht die richtige PIN
    Angenommen eine Patientin in Portugal
    Und die Patientin hat ein Rezept
    Und eine Apothekerin in Deutschland
    Wenn die Apothekerin vertippt sich im Feld PIN
    Und die Apothekerin sucht Rezepte
    Dann die Anfrage wird mit ERROR_EP_NO_CONSENT abgelehnt
    Und das Journal nennt die Ursache "PIN is not that of the prescription"
    Wenn die Apothekerin gibt "${pin}" als PIN ein
    Und die Apothekerin hat das Rezept als CDA geholt
    Und die Apothekerin beliefert das Rezept
    Dann das Rezept ist eingelöst
