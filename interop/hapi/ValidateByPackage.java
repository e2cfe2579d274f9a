import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.context.support.DefaultProfileValidationSupport;
import ca.uhn.fhir.context.support.IValidationSupport.IssueSeverity;
import ca.uhn.fhir.validation.FhirValidator;
import ca.uhn.fhir.validation.ResultSeverityEnum;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hl7.fhir.common.hapi.validation.support.*;
import org.hl7.fhir.common.hapi.validation.validator.FhirInstanceValidator;

/**
 * Validates every file of a folder offline, and writes each one's errors as JSON.
 * Arguments: R4 or R5, the folder, the file for the result, and folders of unpacked packages.
 */
public class ValidateByPackage {
  public static void main(String[] args) throws Exception {
    FhirContext context = args[0].equals("R5") ? FhirContext.forR5() : FhirContext.forR4();
    var packages = new PrePopulatedValidationSupport(context);
    for (String folder : List.of(args).subList(3, args.length)) {
      for (Path file : filesIn(folder)) {
        if (file.getFileName().toString().matches("(StructureDefinition|ValueSet|CodeSystem)-.*\\.json")) {
          // HAPI does not find a base definition by a URL with its version, such as "Patient|4.0.1".
          String json = Files.readString(file).replace("|4.0.1\"", "\"");
          packages.addResource(context.newJsonParser().parseResource(json));
        }
      }
    }
    var unknownSystems = new UnknownCodeSystemWarningValidationSupport(context);
    unknownSystems.setNonExistentCodeSystemSeverity(IssueSeverity.WARNING);
    var support = new ValidationSupportChain(
        packages,
        new DefaultProfileValidationSupport(context),
        new CommonCodeSystemsTerminologyService(context),
        new InMemoryTerminologyServerValidationSupport(context),
        new SnapshotGeneratingValidationSupport(context),
        unknownSystems);
    FhirValidator validator = context.newValidator().registerValidatorModule(new FhirInstanceValidator(support));
    Map<String, List<String>> errors = new LinkedHashMap<>();
    for (Path file : filesIn(args[1])) {
      errors.put(file.getFileName().toString(), validator.validateWithResult(Files.readString(file)).getMessages().stream()
          .filter(message -> message.getSeverity().ordinal() >= ResultSeverityEnum.ERROR.ordinal())
          .map(message -> message.getLocationString() + ": " + message.getMessage())
          .toList());
    }
    new ObjectMapper().writeValue(Path.of(args[2]).toFile(), errors);
  }

  private static List<Path> filesIn(String folder) throws Exception {
    try (var files = Files.list(Path.of(folder))) {
      return files.sorted().toList();
    }
  }
}
