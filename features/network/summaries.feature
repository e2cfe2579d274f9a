@network
Feature: Every country answers

  Scenario Outline: A doctor in <country B> fetches a summary from <country A>
    Given the demo patient of <country A>
    And the patient grants <country B> access
    When the doctor fetches the summary as CDA and PDF
    Then the CDA names the patient
    And the PDF names the patient
    And the CDA is valid
    And the journal names <country A> as country A

    Examples:
      | country A       | country B |
      | Austria         | Norway    |
      | Belgium         | Iceland   |
      | Bulgaria        | Germany   |
      | Cyprus          | Norway    |
      | Czechia         | Iceland   |
      | Germany         | Norway    |
      | Denmark         | Norway    |
      | Estonia         | Iceland   |
      | Spain           | Germany   |
      | Finland         | Norway    |
      | France          | Iceland   |
      | Greece          | Germany   |
      | Croatia         | Norway    |
      | Hungary         | Iceland   |
      | Ireland         | Germany   |
      | Iceland         | Norway    |
      | Italy           | Iceland   |
      | Lithuania       | Germany   |
      | Luxembourg      | Norway    |
      | Latvia          | Iceland   |
      | Malta           | Germany   |
      | the Netherlands | Norway    |
      | Norway          | Iceland   |
      | Poland          | Germany   |
      | Portugal        | Norway    |
      | Romania         | Iceland   |
      | Sweden          | Germany   |
      | Slovenia        | Norway    |
      | Slovakia        | Iceland   |
