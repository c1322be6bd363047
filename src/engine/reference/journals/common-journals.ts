/**
 * Much-cited journals, by field. Each is `title|abbreviation|acronym`, with `=` before an alternate. An abbreviation
 * that is left out is the one that the word rules give, or the title itself if it has only one word.
 */
export const COMMON_JOURNALS = `
Nature; Science; Nature Communications; Science Advances; Scientific Reports; Scientific Data; Scientific American; eLife
Proceedings of the National Academy of Sciences of the United States of America=Proceedings of the National Academy of Sciences=Proceedings of the National Academy of Sciences USA|Proc. Natl. Acad. Sci. U.S.A.=Proc. Natl. Acad. Sci.=Proc. Natl. Acad. Sci. USA|PNAS
PLOS ONE|PLoS One; PLOS Biology|PLoS Biol.; PLOS Genetics|PLoS Genet.; PLOS Medicine|PLoS Med.; PLOS Pathogens|PLoS Pathog.
PLOS Computational Biology|PLoS Comput. Biol.; Annals of the New York Academy of Sciences|Ann. N.Y. Acad. Sci.
Proceedings of the Royal Society A|=Proc. Roy. Soc. A; Proceedings of the Royal Society B|=Proc. Roy. Soc. B
Philosophical Transactions of the Royal Society A|=Phil. Trans. R. Soc. A
Philosophical Transactions of the Royal Society B|=Phil. Trans. R. Soc. B; Journal of the Royal Society Interface
Nature Astronomy; Nature Biotechnology; Nature Cell Biology; Nature Chemical Biology; Nature Chemistry; Nature Climate Change
Nature Energy; Nature Genetics; Nature Geoscience; Nature Human Behaviour; Nature Immunology; Nature Machine Intelligence
Nature Materials; Nature Medicine; Nature Methods; Nature Microbiology; Nature Nanotechnology; Nature Neuroscience
Nature Photonics; Nature Physics; Nature Protocols; Nature Structural & Molecular Biology; Nature Ecology & Evolution
Nature Reviews Cancer; Nature Reviews Drug Discovery; Nature Reviews Genetics; Nature Reviews Immunology
Nature Reviews Microbiology; Nature Reviews Molecular Cell Biology; Nature Reviews Neuroscience

Physical Review; Physical Review Letters||PRL; Physical Review A||PRA; Physical Review B||PRB; Physical Review C||PRC
Physical Review D||PRD; Physical Review E||PRE; Physical Review X||PRX; Physical Review Applied; Physical Review Materials
Physical Review Research; Physical Review Fluids; Reviews of Modern Physics||RMP; Physics Reports; Physics Today
Physics Letters A||PLA; Physics Letters B||PLB; Nuclear Physics A||NPA; Nuclear Physics B||NPB; Physics of Fluids
Physics of Plasmas; Applied Physics Letters||APL; Journal of Applied Physics||JAP; Japanese Journal of Applied Physics||JJAP
American Journal of Physics; Annals of Physics; Annalen der Physik|Ann. Phys. (Berl.)=Ann. Phys.; Advances in Physics
Zeitschrift für Physik; New Journal of Physics||NJP; Europhysics Letters|Europhys. Lett.|EPL; Reports on Progress in Physics
Journal of High Energy Physics||JHEP; Journal of Cosmology and Astroparticle Physics||JCAP; Journal of Mathematical Physics||JMP
Journal of Statistical Physics; Journal of Computational Physics; Computer Physics Communications||CPC
Communications in Mathematical Physics||CMP; Journal of Physics: Condensed Matter||JPCM; Journal of Physics D: Applied Physics
Journal of Physics A: Mathematical and Theoretical; Journal of Physics A: Mathematical and General
Journal of Physics B: Atomic, Molecular and Optical Physics; Journal of Physics: Conference Series
Journal of the Physical Society of Japan||JPSJ; Progress of Theoretical Physics; European Physical Journal B||EPJB
European Physical Journal C||EPJC; European Physical Journal D; Classical and Quantum Gravity|Class. Quantum Gravity=Class. Quantum Grav.|CQG
General Relativity and Gravitation; Living Reviews in Relativity|Living Rev. Relativ.; Foundations of Physics
Solid State Communications; Surface Science; Applied Surface Science; Thin Solid Films; Review of Scientific Instruments||RSI
Journal of Magnetism and Magnetic Materials||JMMM; Journal of Fluid Mechanics||JFM; Annual Review of Fluid Mechanics
Journal of the Acoustical Society of America||JASA; Journal of Sound and Vibration; Optics Express; Optics Letters
Applied Optics; Optics Communications; Journal of the Optical Society of America A; Journal of the Optical Society of America B
Nuclear Fusion; Philosophical Magazine|=Phil. Mag.; Soft Matter; Journal of Crystal Growth; Journal of Applied Crystallography
The Astrophysical Journal=Astrophysical Journal||ApJ; The Astrophysical Journal Letters=Astrophysical Journal Letters||ApJL
The Astrophysical Journal Supplement Series||ApJS; The Astronomical Journal=Astronomical Journal||AJ; Solar Physics
Astronomy & Astrophysics=Astronomy and Astrophysics||A&A; Monthly Notices of the Royal Astronomical Society||MNRAS
Annual Review of Astronomy and Astrophysics||ARA&A; Publications of the Astronomical Society of the Pacific||PASP
Space Science Reviews; Astroparticle Physics; Planetary and Space Science; Icarus

Journal of the American Chemical Society||JACS; Angewandte Chemie International Edition||ACIE; Angewandte Chemie
Chemical Reviews; Chemical Society Reviews; Accounts of Chemical Research; Chemical Science; Chemical Communications
Chemistry – A European Journal|Chem. Eur. J.; The Journal of Chemical Physics=Journal of Chemical Physics||JCP
The Journal of Physical Chemistry=Journal of Physical Chemistry||JPC; The Journal of Physical Chemistry A=Journal of Physical Chemistry A||JPCA
The Journal of Physical Chemistry B=Journal of Physical Chemistry B||JPCB; The Journal of Physical Chemistry C=Journal of Physical Chemistry C||JPCC
The Journal of Physical Chemistry Letters=Journal of Physical Chemistry Letters||JPCL; Physical Chemistry Chemical Physics||PCCP
Chemical Physics Letters||CPL; Chemical Physics; Molecular Physics; Advances in Chemical Physics; Annual Review of Physical Chemistry
Journal of Chemical Theory and Computation||JCTC; Journal of Computational Chemistry||JCC; Journal of Mathematical Chemistry
International Journal of Quantum Chemistry||IJQC; Theoretical Chemistry Accounts||TCA; Theoretica Chimica Acta
Advances in Quantum Chemistry; Journal of Chemical Information and Modeling||JCIM; Journal of Chemical Education
Journal of Molecular Structure; Journal of Molecular Spectroscopy; Journal of Molecular Liquids; Journal of Magnetic Resonance
The Journal of Organic Chemistry=Journal of Organic Chemistry||JOC; Organic Letters; Tetrahedron; Tetrahedron Letters|Tetrahedron Lett.
European Journal of Organic Chemistry; Organic & Biomolecular Chemistry; Journal of Medicinal Chemistry; Organometallics
Bioorganic & Medicinal Chemistry Letters; European Journal of Medicinal Chemistry; Inorganic Chemistry; Dalton Transactions|Dalton Trans.
Coordination Chemistry Reviews; Journal of Organometallic Chemistry; Analytical Chemistry; Analytica Chimica Acta
Journal of Chromatography A; Helvetica Chimica Acta; Canadian Journal of Chemistry; Bulletin of the Chemical Society of Japan
Pure and Applied Chemistry; Faraday Discussions|Faraday Discuss.; Green Chemistry|Green Chem.; RSC Advances; Langmuir
Journal of Catalysis; ACS Catalysis; Catalysis Today; Electrochimica Acta; Journal of the Electrochemical Society
Journal of Power Sources; Journal of Colloid and Interface Science; Macromolecules; Progress in Polymer Science
Journal of Applied Polymer Science; Journal of Membrane Science; Chemical Engineering Science; Chemical Engineering Journal
Industrial & Engineering Chemistry Research; Journal of Agricultural and Food Chemistry; Food Chemistry
Nano Letters; ACS Nano; Nanoscale; Advanced Materials; Advanced Functional Materials; Advanced Energy Materials
Chemistry of Materials; Journal of Materials Chemistry; Journal of Materials Chemistry A; ACS Applied Materials & Interfaces
Acta Materialia; Journal of Materials Science; Computational Materials Science; Journal of Alloys and Compounds|J. Alloys Compd.
Journal of the American Ceramic Society; Energy & Environmental Science; Biomaterials

Cell; Molecular Cell; Cell Reports; Cell Metabolism; Cancer Cell; Cell Stem Cell; Developmental Cell; Current Biology; Neuron
Immunity; Genetics; Development; Bioinformatics; Biochemistry; Genes & Development; The EMBO Journal=EMBO Journal; EMBO Reports
Journal of Biological Chemistry=The Journal of Biological Chemistry||JBC; Journal of Molecular Biology||JMB
Journal of Cell Biology=The Journal of Cell Biology||JCB; Journal of Cell Science; Molecular and Cellular Biology
Molecular Biology of the Cell; Nucleic Acids Research||NAR; Genome Research; Genome Biology; BMC Bioinformatics; BMC Genomics
Briefings in Bioinformatics; Journal of Computational Biology; Journal of Theoretical Biology; Biophysical Journal
Biochemical Journal; Biochimica et Biophysica Acta||BBA; Biochemical and Biophysical Research Communications||BBRC
FEBS Letters; The FASEB Journal=FASEB Journal; Analytical Biochemistry; Protein Science; Methods in Enzymology
Methods in Molecular Biology; Annual Review of Biochemistry; Trends in Biochemical Sciences; Current Opinion in Structural Biology
International Journal of Molecular Sciences||IJMS; Developmental Biology; American Journal of Human Genetics||AJHG
Human Molecular Genetics; Molecular Biology and Evolution||MBE; Molecular Phylogenetics and Evolution; Systematic Biology
Molecular Ecology; Ecology; Evolution; Ecology Letters; Ecological Monographs; Ecological Applications; Journal of Ecology
Journal of Animal Ecology; Journal of Applied Ecology; Trends in Ecology & Evolution||TREE; Global Change Biology
The American Naturalist=American Naturalist|Am. Nat.=Amer. Naturalist; Conservation Biology; Biological Conservation
Animal Behaviour; Journal of Experimental Biology; Marine Ecology Progress Series||MEPS; Limnology and Oceanography
Plant Physiology; The Plant Cell=Plant Cell; The Plant Journal=Plant Journal; New Phytologist|New Phytol.; Journal of Experimental Botany
Journal of Bacteriology; Journal of Virology; Applied and Environmental Microbiology||AEM; Molecular Microbiology
Journal of Clinical Microbiology; Frontiers in Microbiology; Infection and Immunity; Antimicrobial Agents and Chemotherapy|Antimicrob. Agents Chemother.
The Journal of Immunology=Journal of Immunology; Frontiers in Immunology; Journal of Experimental Medicine||JEM
The Journal of Neuroscience=Journal of Neuroscience; Journal of Neurophysiology; The Journal of Physiology=Journal of Physiology
Physiological Reviews; Annual Review of Neuroscience; Trends in Neurosciences; Trends in Cognitive Sciences||TICS; Brain Research
Cerebral Cortex|Cereb. Cortex; NeuroImage; Journal of Cognitive Neuroscience; Journal of Comparative Neurology; Vision Research|Vision Res.

The New England Journal of Medicine=New England Journal of Medicine|N. Engl. J. Med.=New Engl. J. Med.|NEJM; The Lancet=Lancet|Lancet
The Lancet Oncology; The Lancet Neurology; The Lancet Infectious Diseases; Journal of the American Medical Association|JAMA=J. Am. Med. Assoc.
British Medical Journal|BMJ=Br. Med. J.; Annals of Internal Medicine; Archives of Internal Medicine; JAMA Internal Medicine
The American Journal of Medicine=American Journal of Medicine; Journal of Clinical Investigation|J. Clin. Invest.=J. Clin. Investig.|JCI
Science Translational Medicine; Cochrane Database of Systematic Reviews|Cochrane Database Syst. Rev.; Circulation; Circulation Research
Journal of the American College of Cardiology||JACC; European Heart Journal; American Journal of Cardiology; Blood; Stroke
Journal of Clinical Oncology||JCO; Cancer Research; Clinical Cancer Research; Annals of Oncology; British Journal of Cancer
International Journal of Cancer; Journal of the National Cancer Institute||JNCI; Diabetes Care; Gastroenterology; Hepatology
The Journal of Clinical Endocrinology & Metabolism||JCEM; Kidney International; Journal of Hepatology; Critical Care Medicine
American Journal of Respiratory and Critical Care Medicine; Clinical Infectious Diseases||CID; The Journal of Infectious Diseases
Emerging Infectious Diseases; Annals of Neurology; Neurology; Annals of Surgery; Annals of the Rheumatic Diseases; Pediatrics
The Journal of Pediatrics; Obstetrics & Gynecology; Radiology; Magnetic Resonance in Medicine||MRM; Medical Physics
Physics in Medicine and Biology||PMB; American Journal of Epidemiology; International Journal of Epidemiology
Journal of Clinical Epidemiology; American Journal of Public Health||AJPH; Social Science & Medicine; Statistics in Medicine
The American Journal of Clinical Nutrition; American Journal of Psychiatry; Biological Psychiatry; British Journal of Pharmacology
Journal of Allergy and Clinical Immunology; Environmental Health Perspectives||EHP; Journal of Biomechanics

Journal of Geophysical Research||JGR; Geophysical Research Letters||GRL; Reviews of Geophysics; Geophysical Journal International||GJI
Earth and Planetary Science Letters||EPSL; Geochimica et Cosmochimica Acta||GCA; Chemical Geology; Geology; Quaternary Science Reviews
Physics of the Earth and Planetary Interiors|Phys. Earth Planet. Inter.|PEPI; Bulletin of the Seismological Society of America||BSSA
Journal of Climate; Climate Dynamics; Journal of the Atmospheric Sciences; Monthly Weather Review|Mon. Weather Rev.|MWR
Bulletin of the American Meteorological Society||BAMS; Quarterly Journal of the Royal Meteorological Society||QJRMS
Atmospheric Chemistry and Physics||ACP; Atmospheric Environment; Journal of Physical Oceanography; Water Resources Research||WRR
Journal of Hydrology; Water Research; Remote Sensing of Environment; Environmental Science & Technology||ES&T
Science of the Total Environment; Environmental Research Letters||ERL; Journal of Hazardous Materials

Annals of Mathematics|=Ann. of Math.; Inventiones Mathematicae; Acta Mathematica; Advances in Mathematics; Duke Mathematical Journal
Journal of the American Mathematical Society|=J. Amer. Math. Soc.|JAMS; Transactions of the American Mathematical Society|=Trans. Amer. Math. Soc.|TAMS
Proceedings of the American Mathematical Society|=Proc. Amer. Math. Soc.|PAMS; Bulletin of the American Mathematical Society|=Bull. Amer. Math. Soc.
American Journal of Mathematics|=Amer. J. Math.; The American Mathematical Monthly=American Mathematical Monthly|=Amer. Math. Monthly
Mathematische Annalen; Mathematische Zeitschrift; Journal für die reine und angewandte Mathematik; Pacific Journal of Mathematics
Proceedings of the London Mathematical Society|=Proc. London Math. Soc.; Journal of Algebra; Journal of Pure and Applied Algebra
Journal of Number Theory; Journal of Functional Analysis; Journal of Differential Equations; Journal of Differential Geometry
Journal of Mathematical Analysis and Applications||JMAA; Communications on Pure and Applied Mathematics|=Comm. Pure Appl. Math.|CPAM
Archive for Rational Mechanics and Analysis||ARMA; Linear Algebra and its Applications|Linear Algebra Appl.|LAA; Discrete Mathematics
Discrete Applied Mathematics; Journal of Graph Theory; The Journal of Symbolic Logic; Mathematics of Computation|=Math. Comp.
Numerische Mathematik; Mathematical Programming; Journal of Computational and Applied Mathematics; SIAM Review
SIAM Journal on Computing||SICOMP; SIAM Journal on Numerical Analysis||SINUM; SIAM Journal on Scientific Computing||SISC
SIAM Journal on Optimization||SIOPT; SIAM Journal on Applied Mathematics; SIAM Journal on Control and Optimization
SIAM Journal on Matrix Analysis and Applications||SIMAX; The Annals of Statistics=Annals of Statistics|=Ann. Statist.
The Annals of Probability=Annals of Probability; The Annals of Mathematical Statistics; Biometrika; Biometrics; Technometrics
Journal of the American Statistical Association|=J. Amer. Statist. Assoc.|JASA; Journal of the Royal Statistical Society Series B||JRSSB
Journal of Statistical Software||JSS; Statistical Science; Probability Theory and Related Fields; Operations Research
European Journal of Operational Research||EJOR; Management Science|Manag. Sci.=Manage. Sci.

Communications of the ACM||CACM; Journal of the ACM||JACM; ACM Computing Surveys||CSUR; ACM Transactions on Graphics||TOG
ACM Transactions on Mathematical Software||TOMS; ACM Transactions on Programming Languages and Systems||TOPLAS
ACM Transactions on Database Systems||TODS; ACM Transactions on Information Systems||TOIS; Theoretical Computer Science||TCS
Journal of Computer and System Sciences||JCSS; Information and Computation; Information Processing Letters; Information Sciences
Lecture Notes in Computer Science||LNCS; Lecture Notes in Mathematics; Lecture Notes in Physics; Artificial Intelligence
Journal of Artificial Intelligence Research||JAIR; Journal of Machine Learning Research||JMLR; Machine Learning; Neural Computation
Neural Networks; Advances in Neural Information Processing Systems; Pattern Recognition; Pattern Recognition Letters
International Journal of Computer Vision||IJCV; Computational Linguistics; Transactions of the Association for Computational Linguistics||TACL
Journal of Cryptology; Medical Image Analysis; Proceedings of the IEEE; IEEE Access; Bell System Technical Journal|Bell Syst. Tech. J.|BSTJ
IEEE Transactions on Pattern Analysis and Machine Intelligence||TPAMI; IEEE Transactions on Information Theory
IEEE Transactions on Signal Processing; IEEE Transactions on Image Processing; IEEE Transactions on Automatic Control
IEEE Transactions on Computers; IEEE Transactions on Software Engineering||TSE; IEEE Transactions on Communications
IEEE Transactions on Wireless Communications; IEEE Transactions on Knowledge and Data Engineering||TKDE; IEEE Transactions on Robotics
IEEE Transactions on Neural Networks; IEEE Transactions on Neural Networks and Learning Systems||TNNLS; IEEE Transactions on Magnetics
IEEE Transactions on Medical Imaging||TMI; IEEE Transactions on Biomedical Engineering; IEEE Transactions on Power Systems
IEEE Transactions on Antennas and Propagation|IEEE Trans. Antennas Propag.; IEEE Transactions on Geoscience and Remote Sensing||TGRS
IEEE Transactions on Visualization and Computer Graphics||TVCG; IEEE Signal Processing Magazine; Automatica
Computer Methods in Applied Mechanics and Engineering||CMAME; International Journal for Numerical Methods in Engineering||IJNME
International Journal of Heat and Mass Transfer; International Journal of Solids and Structures; AIAA Journal
Journal of the Mechanics and Physics of Solids||JMPS; Applied Energy; Renewable and Sustainable Energy Reviews

American Economic Review=The American Economic Review||AER; The Quarterly Journal of Economics=Quarterly Journal of Economics||QJE
Journal of Political Economy||JPE; Econometrica; The Review of Economic Studies=Review of Economic Studies; The Economic Journal
The Review of Economics and Statistics; Journal of Economic Literature||JEL; Journal of Economic Perspectives||JEP
Journal of Economic Theory||JET; Journal of Econometrics; Journal of Monetary Economics; Journal of Public Economics
The Journal of Finance=Journal of Finance|J. Finance; Journal of Financial Economics||JFE; The Review of Financial Studies||RFS
Academy of Management Journal||AMJ; Academy of Management Review||AMR; Administrative Science Quarterly||ASQ
Strategic Management Journal||SMJ; Journal of Marketing; Journal of Consumer Research; Research Policy
Psychological Review; Psychological Bulletin; Psychological Science; Psychological Methods; American Psychologist
Annual Review of Psychology; Journal of Personality and Social Psychology||JPSP; Journal of Applied Psychology; Cognition
Journal of Experimental Psychology: General; Cognitive Psychology; Cognitive Science; Child Development; Developmental Psychology
Behavioral and Brain Sciences||BBS; Behavior Research Methods; Frontiers in Psychology; Journal of Educational Psychology
Review of Educational Research; American Sociological Review||ASR; American Journal of Sociology||AJS; Annual Review of Sociology
American Political Science Review||APSR; American Journal of Political Science||AJPS; International Organization
Current Anthropology; American Anthropologist; Journal of Archaeological Science; Journal of Human Evolution; Linguistic Inquiry
The American Historical Review||AHR; The Journal of Philosophy; The Philosophical Review; Philosophy of Science; Philosophical Studies
`;
