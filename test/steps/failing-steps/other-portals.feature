@browser
Feature: Pages that are not built like ours

  Scenario: A layout that leaves the body without a height
    Given a page of this HTML:
      """
      <section aria-label="Result"><p style="position: fixed">Testfall</p></section>
      <p style="position: fixed; visibility: hidden">Hidden</p>
      """
    Then the page shows "Testfall"
    But the page does not show "Testfall"
    And the section "Result" shows "Testfall"
    But the page shows "Hidden"

  Scenario: Web components
    Given a page of this HTML:
      """
      <x-card>
        <template shadowrootmode="open">
          <style>p { color: red }</style>
          <h1>Patient <slot name="title"></slot></h1>
          <p>Test<b>fall</b></p>
          <p hidden>Hidden</p>
          <details><summary>More</summary>Folded<slot name="more"></slot></details>
        </template>
        <span slot="title">Toni</span><span slot="more">Tucked</span><span>Unslotted</span>
      </x-card>
      <table><tr><td>Toni<td><x-state><template shadowrootmode="open">Open</template></x-state></table>
      """
    Then the page shows "Patient Toni Testfall More Toni Open"
    But the page does not show "Testfall"
    And the heading is "Patient Toni"
    And the row of "Open" shows "Toni"
    But the page shows "color"

  Scenario: A grid that is no table element
    Given a page of this HTML:
      """
      <div role="grid">
        <div role="row"><span role="columnheader">Name</span></div>
        <div role="row"><span role="gridcell">Toni</span></div>
      </div>
      """
    Then the table has 1 row
    But the table has 0 rows
    And the first row shows "Toni"

  Scenario: Names of buttons
    Given a page of this HTML:
      """
      <button>Bestätigen</button>
      <button>Search again</button>
      <button onclick="this.after('Found')">🔍 Search</button>
      """
    But I click "Best"
    When I click "Search"
    Then the page shows "Found"

  Scenario: A question before an action
    Given a page of this HTML:
      """
      <button onclick="this.after(confirm('Sure?') ? 'Done' : 'Left')">Dispense</button>
      """
    When I click "Dispense"
    Then the page shows "Done"

  Scenario: Options as a template writes them
    Given a page of this HTML:
      """
      <label>Country <select>
        <option value="Czech Republic">None</option>
        <option value="at">Austria&nbsp;(AT)</option>
        <option value="cz">Czech
          Republic</option>
      </select></label>
      """
    When I choose "Austria (AT)" from "Country"
    Then the field "Country" holds "at"
    And the field "Country" holds "Austria (AT)"
    When I choose "Czech Republic" from "Country"
    Then the field "Country" holds "cz"
    But the field "Country" holds "Austria (AT)"
